package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"log/slog"
	"net/mail"
	"os"
	"runtime/debug"
	"strings"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/local"
	"github.com/signoff-pm/signoff/internal/local/demo"
	"github.com/signoff-pm/signoff/internal/web"
)

const serveHelp = `Usage: signoff serve [flags]

Runs the whole product in one process, with nothing else installed. The web app is
at /. Mail is kept, not sent: read it at /_dev/inbox. The API is described at /docs.

`

const gcPercent, softMemoryLimit = 400, 128 << 20

func serve(ctx context.Context, args []string) error {
	var options local.Options
	flags := flag.NewFlagSet("serve", flag.ContinueOnError)
	flags.StringVar(&options.Addr, "addr", "127.0.0.1:8080", "the loopback `HOST:PORT`; port 0 picks a free one")
	flags.StringVar(&options.DataDir, "data", ".signoff", "the `DIR` that holds all data")
	flags.StringVar(&options.AppURL, "app-url", "", "the `URL` of your frontend, for links in mail (default this server)")
	flags.Func("admin", "make whoever verifies this `EMAIL` a platform admin; may be repeated", func(email string) error {
		if address, err := mail.ParseAddress(email); err != nil || address.Address != strings.TrimSpace(email) {
			return errors.New("give one email address")
		}
		options.AdminEmails = append(options.AdminEmails, email)
		return nil
	})
	signUp := flags.String("sign-up", "open", "who may sign up besides invitees and admins: the `MODE` open, invite or domains")
	domains := flags.String("sign-up-domains", "", "with --sign-up domains: the email `DOMAINS`, separated by commas")
	perDay := flags.Int("sign-ups-per-day", 0, "allow only `N` sign-ups a day without an invite; 0 is no limit")
	flags.IntVar(&options.OrgsPerPerson, "orgs-per-person", 0, "let one person create only `N` organizations; 0 is no limit")
	flags.IntVar(&options.StorageGB, "storage-gb", domain.DefaultStorageGB, "let one organization keep `N` GB of files")
	flags.Func("mail-digest", "the `MODE` of people who have not chosen one: off or daily (default off)", func(mode string) (err error) {
		options.MailDigest, err = domain.ParseDigestMode(mode)
		return err
	})
	flags.Func("mail-subjects", "`WHAT` the subject of a mail about a task names: event or task (default event)", func(what string) (err error) {
		options.MailSubjects, err = domain.ParseMailSubjects(what)
		return err
	})
	webApp := flags.Bool("web-app", true, "serve the web app; --web-app=false leaves it out")
	playDemo := flags.Bool("demo", false, "add a sample team and its work, once, and print logins")
	verbose := flags.Bool("verbose", false, "log every request, not only trouble")
	if err := parse(flags, args, serveHelp); err != nil {
		return err
	}

	var err error
	options.SignUp, err = domain.NewSignUpPolicy(*signUp, strings.FieldsFunc(*domains, func(r rune) bool { return r == ',' }), *perDay)
	if err = cmp.Or(err, domain.CheckOrgsPerPerson(options.OrgsPerPerson), domain.CheckStorageGB(options.StorageGB)); err != nil {
		return usageError{err.Error(), "serve"}
	}
	if *playDemo && !options.SignUp.Open() {
		return usageError{"--demo needs open sign-up: play it once, then start again with --sign-up and without --demo", "serve"}
	}
	level := slog.LevelWarn
	if *verbose {
		level = slog.LevelInfo
	}
	options.Log = slog.New(slog.NewTextHandler(os.Stderr, &slog.HandlerOptions{Level: level}))
	if *playDemo {
		options.AdminEmails = append(options.AdminEmails, demo.AdminEmail)
	}

	if *webApp {
		options.WebApp = web.Build()
	}

	if os.Getenv("GOGC") == "" {
		// The data is mapped, not on the heap, which is so small that by default
		// it would be collected after every few pages served.
		debug.SetGCPercent(gcPercent)
		if os.Getenv("GOMEMLIMIT") == "" { // or an import would take five times what it holds
			debug.SetMemoryLimit(softMemoryLimit)
		}
	}
	server, err := local.Start(ctx, options)
	if err != nil {
		return err
	}
	// One write, since a script may close the pipe once it has the first line.
	fmt.Printf("listening on %s\n%s", server.URL, aboutTheApp(*webApp, options.WebApp != nil, server.URL))
	if *playDemo {
		if err := demo.Run(ctx, server.URL, options.DataDir, options.WebApp != nil, os.Stdout); err != nil && ctx.Err() == nil {
			return errors.Join(fmt.Errorf("the demo stopped: %w", err), server.Close())
		}
	}
	<-ctx.Done()
	return server.Close()
}

func aboutTheApp(wanted, built bool, url string) string {
	switch {
	case built:
		return "Open the web app at " + url + "\n"
	case wanted:
		return "This binary was built without the web app. To get it, install Node.js 20.19 or later and run make run.\n"
	default:
		return ""
	}
}
