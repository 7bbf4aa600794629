package rehearsal

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/signoff-pm/signoff/internal/test/rehearsal/lambda"
	"github.com/signoff-pm/signoff/internal/test/rehearsal/template"
)

// schedule is a rule that invokes a function at a fixed rate.
type schedule struct {
	function *lambda.Function
	input    json.RawMessage
	every    time.Duration
}

// RunJobs fires every scheduled rule once, now, and waits for the jobs to end.
func (r *Rehearsal) RunJobs(ctx context.Context) error {
	var failures []error
	for _, s := range r.schedules {
		failures = append(failures, s.function.Invoke(ctx, s.input, nil))
	}
	return errors.Join(failures...)
}

func (a *assembly) readSchedules(ctx context.Context) error {
	rules, err := template.All[template.Rule](a.template)
	if err != nil {
		return err
	}
	ctx, stop := context.WithCancel(context.WithoutCancel(ctx))
	a.onClose(stop)
	for _, id := range slices.Sorted(maps.Keys(rules)) {
		if rules[id].ScheduleExpression == "" {
			continue
		}
		every, err := parseRate(rules[id].ScheduleExpression)
		if err != nil {
			return fmt.Errorf("%s: %w", id, err)
		}
		for _, target := range rules[id].Targets {
			s := schedule{function: a.functions[template.NameIn(target.Arn)], input: json.RawMessage(target.Input), every: every}
			a.schedules = append(a.schedules, s)
			if a.options.Schedules {
				go a.repeat(ctx, s)
			}
		}
	}
	return nil
}

func (r *Rehearsal) repeat(ctx context.Context, s schedule) {
	for ticks := time.Tick(s.every); ; {
		select {
		case <-ticks:
			if err := s.function.Invoke(ctx, s.input, nil); err != nil && ctx.Err() == nil {
				r.fault(err)
			}
		case <-ctx.Done():
			return
		}
	}
}

func parseRate(expression string) (time.Duration, error) {
	var count int
	var unit string
	_, err := fmt.Sscanf(expression, "rate(%d %s", &count, &unit)
	length := map[string]time.Duration{"minute": time.Minute, "hour": time.Hour, "day": 24 * time.Hour}[strings.TrimRight(unit, "s)")]
	if err != nil || count < 1 || length == 0 {
		return 0, fmt.Errorf("the rehearsal knows only rates, not %q", expression)
	}
	return time.Duration(count) * length, nil
}
