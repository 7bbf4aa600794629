package main

import (
	"maps"
	"slices"
	"strconv"

	"github.com/aws/aws-cdk-go/awscdk/v2/awsiam"
	"github.com/aws/jsii-runtime-go"

	"github.com/signoff-pm/signoff/infra/config"
)

// A use adds the settings and the grants that go with one resource.
type use func(*stage, *access)

// access is all that one function is told, and may do.
type access struct {
	settings map[string]string // an empty one is left out
	counted  []logMetric
	grants   []awsiam.PolicyStatement
}

func (a *access) set(variables map[string]string) { maps.Copy(a.settings, variables) }

func (a *access) count(m logMetric) {
	if !slices.Contains(a.counted, m) {
		a.counted = append(a.counted, m)
	}
}

func (a *access) allow(resource string, actions ...string) awsiam.PolicyStatement {
	grant := awsiam.NewPolicyStatement(&awsiam.PolicyStatementProps{Actions: jsii.Strings(actions...), Resources: jsii.Strings(resource)})
	a.grants = append(a.grants, grant)
	return grant
}

func flag(on bool) string {
	if on {
		return "true"
	}
	return ""
}

func limit(number *config.Number) string {
	if number == nil {
		return ""
	}
	return strconv.Itoa(int(*number))
}
