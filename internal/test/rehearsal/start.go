package rehearsal

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"net/http"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/signoff-pm/signoff/internal/test/rehearsal/delivery"
	"github.com/signoff-pm/signoff/internal/test/rehearsal/gateway"
	"github.com/signoff-pm/signoff/internal/test/rehearsal/iam"
	"github.com/signoff-pm/signoff/internal/test/rehearsal/mailbox"
	"github.com/signoff-pm/signoff/internal/test/rehearsal/template"
	"github.com/signoff-pm/signoff/internal/test/rehearsal/userpool"
	"github.com/signoff-pm/signoff/internal/test/rehearsal/wire"
)

// Start builds the functions, synthesizes the template and brings the stack up.
// It must run inside the repository. The context bounds only the start. If Node
// or Java is not installed, the error is a testenv.ErrMissing.
func Start(ctx context.Context, options Options) (*Rehearsal, error) {
	r := &Rehearsal{log: &lockedWriter{to: cmp.Or(options.Log, io.Discard)}}
	a := assembly{Rehearsal: r, options: options}
	for _, step := range []func(context.Context) error{
		a.prepare, a.listen, a.createTable, a.createBucket, a.createPool, a.declareFunctions, a.serve, a.readSchedules,
	} {
		if err := step(ctx); err != nil {
			_ = r.Close() // the step's error is the one that matters
			return nil, err
		}
	}
	return r, nil
}

// assembly holds what the steps of Start hand on to each other.
type assembly struct {
	*Rehearsal
	options Options

	node, modules                 string
	dynamoURL, cognitoURL, sesURL string

	template  *template.Template
	pool      *userpool.Pool
	simulator *iam.Simulator
	callers   map[string]caller // by access key id

	httpAPI, socketAPI                            *gateway.Declared
	httpServer, socketServer, awsServer, s3Server *wire.Server
}

// prepare runs the two slow steps side by side. Neither needs the other.
func (a *assembly) prepare(ctx context.Context) error {
	steps, ctx := errgroup.WithContext(ctx)
	steps.Go(func() error { return a.startEmulators(ctx) })
	steps.Go(func() error { return a.synthesize(ctx) })
	return steps.Wait()
}

func (a *assembly) createTable(ctx context.Context) error {
	name, table, err := template.Only[template.Table](a.template)
	if err != nil {
		return err
	}
	a.TableName = name
	type stream struct {
		StreamEnabled  bool
		StreamViewType string
	}
	dynamo := wire.Service{URL: a.dynamoURL, Target: "DynamoDB_20120810", ContentType: "application/x-amz-json-1.0"}
	return dynamo.Call(ctx, "CreateTable", struct {
		template.Table
		TableName           string
		StreamSpecification stream
	}{table, name, stream{true, table.StreamSpecification.StreamViewType}}, nil)
}

func (a *assembly) createPool(ctx context.Context) (err error) {
	a.mailbox = mailbox.New(a.sesURL)
	a.pool, err = userpool.Create(ctx, a.cognitoURL, a.modules, a.template, a.mailbox)
	if err != nil {
		return err
	}
	a.pool.Invoke, a.PoolID = a.invokeTrigger, a.pool.ID()
	a.ClientID, err = a.template.Output("ClientId")
	return err
}

// invokeTrigger runs a function for the user pool, if that has the permission.
func (a *assembly) invokeTrigger(ctx context.Context, arn string, event, output any) error {
	permissions, err := template.All[template.Permission](a.template)
	granted := template.Permission{FunctionName: arn, Principal: "cognito-idp.amazonaws.com", SourceArn: template.ARN("cognito-idp", "userpool/"+a.PoolID)}
	if err != nil || !slices.Contains(slices.Collect(maps.Values(permissions)), granted) {
		err = errors.Join(err, fmt.Errorf("the user pool may not invoke %s", arn))
		a.fault(err)
		return err
	}
	return a.functions[template.NameIn(arn)].Invoke(ctx, event, output)
}

// listen takes the addresses first, since the functions' settings, the bucket and the pool name them.
func (a *assembly) listen(ctx context.Context) (err error) {
	if a.httpAPI, err = gateway.Find(a.template, "HTTP"); err != nil {
		return err
	}
	if a.socketAPI, err = gateway.Find(a.template, "WEBSOCKET"); err != nil {
		return err
	}
	for server, addr := range map[**wire.Server]string{&a.httpServer: a.options.Addr, &a.socketServer: "", &a.awsServer: "", &a.s3Server: ""} {
		if *server, err = wire.Listen(ctx, addr); err != nil {
			return err
		}
		a.onClose((*server).Close)
	}
	a.URL = "http://" + a.httpServer.Addr
	a.template.Endpoint(a.httpAPI.ID, a.URL)
	return nil
}

// localAddresses rewrites the URLs that AWS would give to those served here.
func (a *assembly) localAddresses() *strings.Replacer {
	return strings.NewReplacer(
		"https://"+template.BucketHost(a.BucketName), "http://"+a.s3Server.Addr,
		"wss://"+template.Host(a.socketAPI.ID), "ws://"+a.socketServer.Addr,
		"https://"+template.Host(a.socketAPI.ID), "http://"+a.awsServer.Addr,
	)
}

func (a *assembly) serve(ctx context.Context) (err error) {
	a.pipeline, err = delivery.Start(ctx, delivery.Config{
		Template: a.template, Functions: a.functions, DynamoURL: a.dynamoURL, OnFault: a.fault,
	})
	if err != nil {
		return err
	}
	a.onClose(a.pipeline.Close)

	sockets, err := gateway.NewSockets(a.template, a.socketAPI, a.functions, a.fault)
	if err != nil {
		return err
	}
	a.onClose(sockets.Close)
	connect := http.NewServeMux()
	connect.HandleFunc("GET /"+a.socketAPI.Stage, sockets.Connect)
	a.socketServer.Serve(connect)
	a.awsServer.Serve(a.awsEndpoint(sockets))
	a.s3Server.Serve(a.s3Endpoint())
	poolServer, err := wire.Listen(ctx, "")
	if err != nil {
		return err
	}
	a.onClose(poolServer.Close)
	poolServer.Serve(a.pool)
	a.PoolURL = "http://" + poolServer.Addr

	api, err := gateway.NewHTTP(a.template, a.httpAPI, a.functions, a.pool.Key, a.fault)
	if err != nil {
		return err
	}
	a.httpServer.Serve(a.withMail(api))
	return nil
}

// withMail adds the route that signoff serve has for reading mail.
func (r *Rehearsal) withMail(api http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, request *http.Request) {
		if request.URL.Path != "/_dev/mail" {
			api.ServeHTTP(w, request)
			return
		}
		mails, err := r.Mail(request.Context(), request.URL.Query().Get("to"))
		wire.Answer(w, struct {
			Items []Mail `json:"items"`
		}{mails}, err)
	})
}
