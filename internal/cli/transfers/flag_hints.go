package transfers

import (
	"errors"
	"fmt"
	"strings"

	"github.com/signoff-pm/signoff/internal/cli/client"
)

// The server names options as the API has them. These name the flags that set them.
var (
	flagForNeed = map[string]string{
		"dateOrder": "Give --date-order dmy if the day comes first, or --date-order mdy.",
		"columns":   "Give --column NAME=FIELD, with a column's name and a field such as title.",
	}
	flagForLocation = strings.NewReplacer("body.options.people.", "--person ", "body.options.people", "--person", "body.options", "the options")
)

// needsError says which flags settle what a file leaves open.
func needsError(job client.Import) error {
	var sentences []string
	for n, need := range job.Needs {
		sentences = append(sentences, "\n  "+strings.TrimSuffix(need.Message, " Set dateOrder to dmy or mdy."))
		if n+1 == len(job.Needs) || job.Needs[n+1].Option != need.Option {
			sentences = append(sentences, flagForNeed[need.Option])
		}
	}
	return fmt.Errorf("nothing was imported:%s", strings.Join(sentences, " "))
}

// withFlagNames rewords a refusal of the options. It passes any other error on.
func withFlagNames(err error) error {
	problem, ok := errors.AsType[*client.Problem](err)
	if !ok || len(problem.Errors) == 0 || !strings.HasPrefix(problem.Errors[0].Location, "body.options") {
		return err
	}
	return fmt.Errorf("%s: %s", flagForLocation.Replace(problem.Errors[0].Location), problem.Errors[0].Message)
}
