// Package demo fills signoff serve with a sample team's work. It uses only the
// public API and checks every answer, so it is also a test of the whole product.
package demo

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"path/filepath"
	"time"

	"github.com/signoff-pm/signoff/internal/cli/client"
)

const (
	progressFile = "demo.json"
	firstSlug    = "acme"
)

// Run plays the demo against the server at a URL, unless it has been played to
// the end in that server's data folder. Then it prints how to explore it. The
// server must count AdminEmail among its admins. withApp says whether it serves the web app.
func Run(ctx context.Context, url, dataDir string, withApp bool, out io.Writer) error {
	p := &play{ctx: ctx, api: client.New(url), today: time.Now().UTC(), file: filepath.Join(dataDir, progressFile)}
	if err := p.load(); err != nil {
		return err
	}
	if !p.Done {
		if err := attempt(p.all); err != nil {
			return err
		}
		fmt.Fprint(out, storyPlayed)
	}
	return p.printGuide(out, withApp)
}

// play is one run of the demo. Its steps stop it through check, not by
// returning errors, so that they read as the story they tell.
type play struct {
	progress
	ctx   context.Context
	api   client.Client
	today time.Time
	file  string
	as    map[string]client.Client // who has signed in, by username
}

func (p *play) all() {
	p.as = map[string]client.Client{ann.username: p.signUp(ann)}
	p.createOrg()
	p.story()
	p.addTeam()
	p.chooseDigest()
	p.createBoard()
	p.importAndExport()
	p.offboardContractor()
	p.readDigest()
	p.Done = true
	check(p.save())
}

// createOrg makes the organization. If an earlier run was stopped halfway, it
// deletes that run's and starts afresh, under a new slug since none is reused.
func (p *play) createOrg() {
	owner := p.as[ann.username]
	if p.Org != "" {
		if err := owner.Delete(p.ctx, p.org()); !client.Refused(err, http.StatusNotFound, "") {
			check(err)
		}
	}
	p.Org = firstSlug
	for n := 2; ; n++ {
		check(p.save())
		err := owner.CreateOrg(p.ctx, p.Org, "Acme Studio")
		if !client.Refused(err, http.StatusConflict, "slug_taken") {
			check(err)
			return
		}
		p.Org = fmt.Sprintf("%s-%d", firstSlug, n)
	}
}

func (p *play) org() client.Path { return client.Org(p.Org) }

// days returns the dates that lie so many days from today.
func (p *play) days(start, due int) client.Dates {
	return client.Dates{
		StartDate: p.today.AddDate(0, 0, start).Format(time.DateOnly),
		DueDate:   p.today.AddDate(0, 0, due).Format(time.DateOnly),
	}
}
