package counts

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/tools/bench/sample"
	"github.com/signoff-pm/signoff/internal/worker"
	"github.com/signoff-pm/signoff/internal/worker/schedule"
)

// DigestNotices is how many notices one person's digest collects on a day of the everyday mix.
const DigestNotices = 11

// The budget of a digest of DigestNotices, from the job that finds it due until its mail is recorded as sent.
const digestRoundTrips, digestReadUnits, digestWriteUnits = 12, 38, 10

const remark = `{"content":"The second paragraph still has last year's prices."}`

// Digest is what one person's daily digest takes.
type Digest struct {
	First, Later Result // the same comment, as the notice that begins the digest and as one that joins it
	Early        Result // a run of the job before the digest is due
	Sent         Result // a run once it is due, with all that follows
	Subject      string // of its mail
}

// aDay sends bob DigestNotices notices, of each kind as many as the mix does.
func aDay() []Call {
	var day []Call
	for i := range 4 {
		body := fmt.Sprintf(`{"title":"Check the links of part %d",%s,"assignees":["bob"]}`, i, described)
		day = append(day, Call{As: "ann", Send: "POST {project}/tasks", Body: body, Keep: fmt.Sprint("day", i)})
	}
	for i := range 4 {
		day = append(day, Call{As: "ann", Send: fmt.Sprintf("POST {day%d}/comments", i), Body: remark})
	}
	return append(day,
		Call{As: "ann", Send: "PATCH {day0}", Body: `{"priority":"high"}`},
		Call{As: "ann", Send: "PATCH {day1}", Body: `{"priority":"high"}`},
		Call{As: "ann", Send: "POST {day2}/complete", Body: `{"waiver":"The client has seen it."}`},
	)
}

// MeasureDigest lets a day pass on a copy of a sample.
func MeasureDigest(ctx context.Context, folder *sample.Folder) (d Digest, err error) {
	err = onCopy(ctx, folder, domain.DigestDaily, func(r *run) error {
		if _, err := r.measureAll(ctx, aDay()); err != nil {
			return err
		}
		if d.Early, err = r.closeDigests(ctx); err != nil {
			return err
		}
		r.ahead.Add(int64(24 * time.Hour))
		if d.Sent, err = r.closeDigests(ctx); err != nil {
			return err
		}
		letters, err := r.team.Client.Mail(ctx, sample.Email("bob"))
		if err != nil {
			return err
		}
		d.Subject = letters[0].Subject // the sample has mailed him before
		r.ahead.Store(0)               // or the sample's tokens would have expired
		comment := Call{As: "ann", Send: "POST {day3}/comments", Body: remark}
		twice, err := r.measureAll(ctx, []Call{comment, comment})
		if err == nil {
			d.First, d.Later = twice[0], twice[1]
		}
		return err
	})
	return d, err
}

// closeDigests runs that job alone.
func (r *run) closeDigests(ctx context.Context) (Result, error) {
	err := schedule.CloseDigests(ctx, worker.Deps{Store: store.New(r.gauge, r.now)}, r.now())
	if err == nil {
		err = r.server.Settle(ctx)
	}
	return r.take(), err
}

// Excess says in what the digest went over its budget.
func (d Digest) Excess() []string {
	took := d.Sent.Workers
	return slices.Concat(
		over("the digests job with nobody due", "items read", float64(d.Early.Workers.ItemsRead), 0),
		over("a digest", "round trips", float64(took.RoundTrips), digestRoundTrips),
		over("a digest", "read units", took.ReadUnits, digestReadUnits),
		over("a digest", "write units", took.WriteUnits, digestWriteUnits),
	)
}
