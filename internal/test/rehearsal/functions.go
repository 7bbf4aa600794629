package rehearsal

import (
	"context"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/signoff-pm/signoff/internal/test/rehearsal/iam"
	"github.com/signoff-pm/signoff/internal/test/rehearsal/lambda"
	"github.com/signoff-pm/signoff/internal/test/rehearsal/template"
	"github.com/signoff-pm/signoff/internal/test/testenv"
)

// caller is a function as IAM sees it.
type caller struct{ name, role string }

func (a *assembly) declareFunctions(ctx context.Context) (err error) {
	if a.simulator, err = iam.Start(context.WithoutCancel(ctx), a.node, a.modules, a.template); err != nil {
		return err
	}
	a.onClose(a.simulator.Close)
	declared, err := template.All[template.Function](a.template)
	if err != nil {
		return err
	}
	sources, err := template.All[template.EventSource](a.template)
	if err != nil {
		return err
	}

	a.functions, a.callers = map[string]*lambda.Function{}, map[string]caller{}
	for id, function := range declared {
		code := a.template.Resources[id].Metadata.AssetPath
		env, err := a.environment(id, function)
		if err != nil {
			return err
		}
		a.callers[id] = caller{name: filepath.Base(code), role: function.Role}
		a.functions[id] = lambda.New(lambda.Config{
			Name: filepath.Base(code), ARN: template.ARN("lambda", "function:"+id), Binary: filepath.Join(code, function.Handler),
			Env: env, Timeout: time.Duration(function.Timeout) * time.Second, Log: a.log, OnCrash: a.fault,
		})
		a.onClose(a.functions[id].Close)

		// Lambda itself uses the role to write the log and to read event sources.
		needs := iam.Logging(function)
		for _, source := range sources {
			if source.FunctionName == id {
				needs = append(needs, iam.EventSource(source)...)
			}
		}
		if err := a.authorize(a.callers[id], needs); err != nil {
			return err
		}
	}
	return nil
}

// environment is the template's variables and Lambda's own. A function's access
// key id is its logical id, which tells the endpoint whose call it has.
func (a *assembly) environment(id string, function template.Function) ([]string, error) {
	env := []string{
		"AWS_REGION=" + template.Region, "AWS_DEFAULT_REGION=" + template.Region,
		"AWS_ACCESS_KEY_ID=" + id, "AWS_SECRET_ACCESS_KEY=" + testenv.S3Secret, // no session token, which the S3 server would refuse
		"AWS_LAMBDA_FUNCTION_NAME=" + id, "AWS_LAMBDA_FUNCTION_VERSION=$LATEST",
		"AWS_LAMBDA_FUNCTION_MEMORY_SIZE=" + strconv.Itoa(function.MemorySize), "TZ=:UTC",

		"AWS_ENDPOINT_URL=http://" + a.awsServer.Addr, "AWS_ENDPOINT_URL_S3=http://" + a.s3Server.Addr, "AWS_EC2_METADATA_DISABLED=true",
		// The stack never sets this. Without it no webhook could be delivered here.
		"SIGNOFF_LOOPBACK_WEBHOOKS=true",
	}
	local := a.localAddresses()
	for name, value := range function.Environment.Variables {
		if value = local.Replace(value); strings.Contains(value, ".amazonaws.com") {
			return nil, fmt.Errorf("%s of %s names %s, which the rehearsal does not serve", name, id, value)
		}
		env = append(env, name+"="+value)
	}
	return env, nil
}
