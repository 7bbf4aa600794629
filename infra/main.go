// Command infra is the CDK app. It declares the AWS resources of one stage from
// the lists of routes, subscriptions and jobs that the product itself runs on.
package main

import (
	"encoding/json"
	"fmt"
	"os"
	"strings"

	"github.com/aws/aws-cdk-go/awscdk/v2"
	"github.com/aws/jsii-runtime-go"

	"github.com/signoff-pm/signoff/infra/config"
)

func main() {
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func run() error {
	defer jsii.Close()
	app := newApp(nil)
	given, err := json.Marshal(app.Node().GetAllContext(nil))
	if err != nil {
		return err
	}
	c, err := config.Read(given)
	if err != nil {
		return fmt.Errorf("the settings need changes (see docs/deploy.md):\n%w", err)
	}
	if len(c.Placeholders) > 0 {
		fmt.Fprintf(os.Stderr, "Using placeholders for %s. make deploy refuses them.\n", strings.Join(c.Placeholders, " and "))
	}
	for _, warning := range c.Warnings() {
		fmt.Fprintln(os.Stderr, "Warning:", warning, "See docs/security.md.")
	}
	// Building here means that no cdk command can ship stale code.
	if c.Functions == "" {
		c.Functions = ".build/lambda"
		if err := build(c); err != nil {
			return err
		}
	}
	return synthesize(app, func() { declare(app, c, signoff()) })
}

func declare(app awscdk.App, c *config.Config, p product) {
	declareSender(app, c)
	declareStage(app, c, p)
}

// newApp holds the feature flags, so that the CLI, the tests and the rehearsal
// get one template. A nil folder is the one that the CLI chose.
func newApp(outdir *string) awscdk.App {
	return awscdk.NewApp(&awscdk.AppProps{
		Outdir:      outdir,
		StackTraces: jsii.Bool(false),
		PostCliContext: &map[string]any{
			"@aws-cdk/core:validateAgainstDefaultRules": true,
			"@aws-cdk/core:checkSecretUsage":            true,
		},
	})
}

// synthesize declares the stacks and writes their templates. CDK reports every
// mistake, a finding of CloudFormation's validation included, as a panic.
func synthesize(app awscdk.App, stacks func()) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("cannot synthesize: %v", cause)
		}
	}()
	stacks()
	app.Synth(nil)
	return nil
}
