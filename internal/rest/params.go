package rest

import (
	"strconv"
	"strings"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
)

// Param declares a path parameter: how it is documented, parsed and loaded.
// Those that several groups use are in this file. A group declares its own with
// IDParam or ItemParam, and hands them to WithParams.
type Param struct {
	Name, Doc string
	Example   string
	Integer   bool

	// Parse returns a value's canonical spelling. An error means 404.
	Parse func(c *Call, raw string) (string, error)
	// Source is fetched with the first read, and Found then says whether the
	// item exists. Both are nil if the pipeline loads nothing for the parameter.
	Source func(c *Call, value string) store.Source
	Found  func(c *Call, value string) bool
}

// Params are the values of the shared parameters, beyond those in Call.Scope,
// Call.Place and Call.Thread.
type Params struct {
	Number      int
	User, Token string
}

var (
	orgParam = &Param{Name: "org", Doc: "The organization's slug.", Example: "acme", Parse: func(c *Call, raw string) (_ string, err error) {
		c.Scope.Org, err = domain.CleanSlug(raw)
		return c.Scope.Org, err
	}}
	userParam = &Param{Name: "user", Doc: "A person's id or username.", Example: "bob", Parse: func(c *Call, raw string) (string, error) {
		c.Params.User = strings.TrimSpace(raw)
		return c.Params.User, nil
	}}
	numberParam = loading(
		&Param{Name: "number", Doc: "The task's number in its project.", Example: "1", Integer: true, Parse: parseNumber},
		func(c *Call, _ string) store.Ref[domain.Task] { return store.Task(c.Scope, c.Params.Number) },
	).Into(func(c *Call, task *domain.Task) { c.Task = task }).Param
	phaseParam = ItemParam("phaseId", "phase", func(c *Call, id string) store.Ref[domain.Section] {
		return store.Phase(c.Scope, id)
	}).Into(func(c *Call, phase *domain.Section) { c.Section = phase })
	collectionParam = ItemParam("collectionId", "collection", func(c *Call, id string) store.Ref[domain.Section] {
		return store.Collection(c.Scope, id)
	}).Into(func(c *Call, collection *domain.Section) { c.Section = collection })
	reportParam = ItemParam("reportId", "report", func(c *Call, id string) store.Ref[domain.Report] {
		return store.Report(c.Scope, c.Params.Number, id)
	}).Into(func(c *Call, report *domain.Report) { c.Report = report })
)

var sharedParams = []*Param{
	orgParam,
	userParam,
	{Name: "project", Doc: "The project's key.", Example: "WEB", Parse: func(c *Call, raw string) (_ string, err error) {
		c.Scope.Project, err = domain.CleanProjectKey(raw)
		return c.Scope.Project, err
	}},
	{Name: "token", Doc: "The last part of the link in the mail.", Example: "3JQ6ZK2M7XWD4HTB5RNC2VFYAE", Parse: func(c *Call, raw string) (string, error) {
		c.Params.Token = raw
		return raw, nil
	}},
	numberParam,
	phaseParam.Param,
	collectionParam.Param,
	reportParam.Param,
}

func parseNumber(c *Call, raw string) (string, error) {
	number, err := strconv.ParseUint(raw, 10, 31)
	if c.Params.Number = int(number); number == 0 {
		err = strconv.ErrRange
	}
	return strconv.Itoa(c.Params.Number), err
}

// IDParam declares a parameter that holds an id which this API gave.
func IDParam(name, noun string) *Param {
	return &Param{
		Name: name, Doc: "The " + noun + "'s id.", Example: exampleID,
		Parse: func(_ *Call, raw string) (string, error) { return cleanID(raw) },
	}
}

// Item is a parameter that names a stored item. The pipeline loads the item with its first read,
// answers 404 if there is none, and compares If-Match with its version, if it has one.
type Item[T any] struct {
	*Param
	ref func(c *Call, value string) store.Ref[T]
}

// ItemParam is IDParam for the id of a stored item.
func ItemParam[T any](name, noun string, ref func(c *Call, id string) store.Ref[T]) Item[T] {
	return loading(IDParam(name, noun), ref)
}

func loading[T any](param *Param, ref func(*Call, string) store.Ref[T]) Item[T] {
	param.Source = func(c *Call, value string) store.Source { return ref(c, value) }
	return Item[T]{param, ref}.Into(func(*Call, *T) {})
}

// Of returns the item that a call's path names.
func (i Item[T]) Of(c *Call) *T { return i.ref(c, i.Value(c)).In(c.Store) }

// Into calls keep with the loaded item, to put it among the call's facts for an action that depends on it.
func (i Item[T]) Into(keep func(*Call, *T)) Item[T] {
	i.Found = func(c *Call, value string) bool {
		item := i.ref(c, value).In(c.Store)
		if item == nil {
			return false
		}
		c.SetVersion(versionOf(item))
		keep(c, item)
		return true
	}
	return i
}
