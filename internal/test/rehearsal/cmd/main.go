// Command cmd runs the rehearsal until it is interrupted.
package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/signoff-pm/signoff/internal/test/rehearsal"
)

func main() {
	options := rehearsal.Options{Schedules: true, Log: os.Stderr}
	flag.StringVar(&options.Addr, "addr", "127.0.0.1:8081", "where the HTTP API listens, on loopback")
	flag.BoolVar(&options.WebApp, "web-app", false, "serve the web app, as make web last built it, and link to it in mail")
	signUp := flag.String("sign-up", "invite", "who may sign up besides invitees and the admin: open for anyone, invite for nobody")
	flag.Parse()
	options.Settings = map[string]any{"signUp": *signUp}
	if err := run(options); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func run(options rehearsal.Options) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()

	fmt.Fprintln(os.Stderr, "Building the functions and synthesizing the stack. The first time takes a few minutes.")
	running, err := rehearsal.Start(ctx, options)
	if err != nil {
		return err
	}
	fmt.Printf(`listening on %[1]s

  API docs   %[1]s/docs
  Mail       %[1]s/_dev/mail?to=ADDRESS
  Admin      whoever signs up as %[2]s
  Sign-up    %[3]s
  Check it   go run ./cmd/signoff smoke --url %[1]s

Ctrl-C stops it, and its data goes with it.
`, running.URL, rehearsal.AdminEmail, options.Settings["signUp"])
	<-ctx.Done()
	return running.Close()
}
