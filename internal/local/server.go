// Package local runs the whole product in one process, for signoff serve and
// for tests. The handlers and workers are those that run on AWS; the packages
// below this one stand in for the services around them.
package local

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"sync"
	"syscall"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/local/accounts"
	"github.com/signoff-pm/signoff/internal/local/filestore"
	"github.com/signoff-pm/signoff/internal/local/mailbox"
	"github.com/signoff-pm/signoff/internal/local/queue"
	"github.com/signoff-pm/signoff/internal/local/sockets"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/table/bolt"
	"github.com/signoff-pm/signoff/internal/worker"
)

const (
	// lease is short, so that work which a killed server held is soon taken up again.
	lease = 3 * time.Second
	// closeGrace is how long Close waits for requests under way.
	closeGrace = 3 * time.Second
)

// Server is a running product.
type Server struct {
	URL string // http://HOST:PORT
	// Directory also makes what no route does: federated accounts, accounts
	// with no profile, ID tokens and expired tokens.
	Directory *accounts.Directory

	folder  *folder
	files   *filestore.Folder
	mailbox *mailbox.Mailbox
	bus     *queue.Bus
	hub     sockets.Hub
	stream  *stream
	jobs    []*job
	deps    worker.Deps
	http    *http.Server

	stop       context.CancelFunc
	background sync.WaitGroup
	closeOnce  sync.Once
	closeErr   error
}

// Start opens the data folder and serves until Close. Its context bounds only the start.
func Start(ctx context.Context, options Options) (*Server, error) {
	o, err := options.complete()
	if err != nil {
		return nil, err
	}
	f, err := openFolder(o)
	if err != nil {
		return nil, err
	}
	listener, err := listen(ctx, o.Addr)
	if err != nil {
		return nil, errors.Join(err, f.close())
	}
	s := &Server{URL: "http://" + listener.Addr().String(), folder: f, jobs: scheduledJobs()}
	if err := s.wire(ctx, o); err != nil {
		return nil, errors.Join(folderError(o.DataDir, err), listener.Close(), f.close())
	}
	s.http = &http.Server{
		Handler:           s.handler(o),
		ReadHeaderTimeout: 10 * time.Second,
		ErrorLog:          slog.NewLogLogger(o.Log.Handler(), slog.LevelError),
	}

	ctx, s.stop = context.WithCancel(bolt.InBackground(context.WithoutCancel(ctx)))
	s.background.Go(func() { s.bus.Run(ctx) })
	s.background.Go(func() { s.stream.run(ctx, s.deps) })
	if !o.ManualJobs {
		s.startJobs(ctx, o.Now)
	}
	s.background.Go(func() {
		if err := s.http.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
			o.Log.Error("stopped serving", "error", err)
		}
	})
	return s, nil
}

// wire puts the stand-ins behind the ports.
func (s *Server) wire(ctx context.Context, o Options) (err error) {
	if o.Table == nil {
		o.Table = s.folder.table
	}
	cost := accounts.Standard
	if o.CheapPasswords {
		cost = accounts.Cheap
	}
	s.stream = newStream(o.Table)
	s.mailbox = mailbox.New(s.folder.state, o.Now)
	appURL := cmp.Or(o.AppURL, s.URL)
	if s.Directory, err = accounts.Open(s.folder.state, s.mailbox, appURL, o.Now, cost); err != nil {
		return err
	}
	if s.bus, err = queue.Open(s.folder.state, o.Log, queue.Patient, s.consumers()); err != nil {
		return err
	}
	if s.files, err = s.folder.openFiles(o, s.URL); err != nil {
		return err
	}
	s.deps = worker.Deps{
		Store: store.New(s.stream, o.Now), Log: o.Log,
		Mail: s.mailbox, Sockets: &s.hub, Directory: s.Directory, Bus: s.bus, Files: s.files,
		AppURL: appURL, APIURL: s.URL, MailDigest: o.MailDigest, TaskSubjects: o.MailSubjects == domain.TaskSubjects,
		Lease: cmp.Or(o.Lease, lease), LoopbackWebhooks: true,
	}
	if o.WrapMail != nil {
		s.deps.Mail = o.WrapMail(s.deps.Mail)
	}
	if o.WrapDirectory != nil {
		s.deps.Directory = o.WrapDirectory(s.deps.Directory)
	}
	if o.WrapFiles != nil {
		s.deps.Files = o.WrapFiles(s.deps.Files)
	}
	if o.WrapBus != nil {
		s.deps.Bus = o.WrapBus(s.deps.Bus)
	}
	return s.deps.Store.Open(ctx)
}

// Close lets requests under way finish, stops the workers and releases the data
// folder. Undelivered events wait there for the next start.
func (s *Server) Close() error {
	s.closeOnce.Do(func() {
		ctx, cancel := context.WithTimeout(context.Background(), closeGrace)
		defer cancel()
		if s.http.Shutdown(ctx) != nil {
			s.closeErr = s.http.Close()
		}
		s.hub.Close()
		s.stop()
		s.background.Wait()
		s.closeErr = errors.Join(s.closeErr, s.folder.close())
	})
	return s.closeErr
}

func listen(ctx context.Context, addr string) (net.Listener, error) {
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", addr)
	if errors.Is(err, syscall.EADDRINUSE) {
		return nil, fmt.Errorf("the address %s is already in use: stop what listens there, or choose another port", addr)
	}
	return listener, err
}
