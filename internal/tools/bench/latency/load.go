package latency

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/signoff-pm/signoff/internal/tools/bench/sample"
	"github.com/signoff-pm/signoff/internal/tools/bench/sheet"
)

// load sends one request again and again, over connections that stay open.
type load struct {
	client  *http.Client
	url     string
	token   string
	request sample.Request // filled in, but for a # in its body, which becomes a new number each time
}

var serial atomic.Int64

// timings are what some bursts took.
type timings struct {
	each  sheet.Times
	total time.Duration
}

func (t timings) perSecond() float64 { return float64(len(t.each)) / t.total.Seconds() }

// burst has some clients share a number of requests. Each sends its next as soon as it has an answer.
func (l load) burst(ctx context.Context, clients, requests int, into *timings) error {
	times, failures := make([]sheet.Times, clients), make([]error, clients)
	var running sync.WaitGroup
	began := time.Now()
	for c := range clients {
		running.Go(func() {
			for range requests / clients {
				sent := time.Now()
				if failures[c] = l.send(ctx); failures[c] != nil {
					return
				}
				times[c] = append(times[c], time.Since(sent))
			}
		})
	}
	running.Wait()
	into.total += time.Since(began)
	into.each = append(into.each, slices.Concat(times...)...)
	return errors.Join(failures...)
}

func (l load) send(ctx context.Context) error {
	method, path, _ := strings.Cut(l.request.Send, " ")
	body := strings.Replace(l.request.Body, "#", strconv.FormatInt(serial.Add(1), 10), 1)
	request, err := http.NewRequestWithContext(ctx, method, l.url+path, strings.NewReader(body))
	if err != nil {
		return err
	}
	request.Header.Set("Authorization", "Bearer "+l.token)
	request.Header.Set("Content-Type", "application/json")
	response, err := l.client.Do(request)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	if response.StatusCode >= http.StatusMultipleChoices {
		problem, _ := io.ReadAll(response.Body) // the status says enough without it
		return fmt.Errorf("%s answered %d: %s", l.request.Send, response.StatusCode, problem)
	}
	_, err = io.Copy(io.Discard, response.Body)
	return err
}
