package stress

import (
	"bytes"
	"compress/gzip"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

const (
	typedTitle = "Zoë’s café, 5 €"
	typedBody  = `{"title": "` + typedTitle + `", "points": 1000}`
)

func TestBodiesAsToolsWriteThemAreReadAlike(t *testing.T) {
	sequential(t)
	app := apitest.Start(t, withoutWorkers())
	p := app.Org("acme").Project("WEB")
	for name, sent := range map[string]struct{ contentType, body string }{
		"with a charset":              {"application/json; charset=UTF-8", typedBody},
		"by curl -d":                  {"application/x-www-form-urlencoded", typedBody},
		"by fetch with no header":     {"text/plain;charset=UTF-8", typedBody},
		"with no content type":        {"", typedBody},
		"by Notepad":                  {"application/json", "\ufeff" + strings.ReplaceAll(typedBody, `, "`, ",\r\n\t\"") + "\r\n"},
		"by Python, in ASCII":         {"application/json", `{"title": "Zo\u00eb\u2019s caf\u00e9, 5 \u20ac", "points": 1000.0}`},
		"in ASCII, called Latin-1":    {"application/json; charset=ISO-8859-1", `{"title": "Zo\u00EB\u2019s caf\u00E9, 5 \u20AC", "points": 1e3}`},
		"pasted with spaces around":   {"application/json", `{"title": "` + "\u00a0 " + typedTitle + `\t\n", "points": 1000}`},
		"with null for what is unset": {"application/json", `{"title": "` + typedTitle + `", "points": 1000, "dueDate": null, "labels": null}`},
	} {
		app.Run(name, func(*testing.T) {
			task := p.Owner.With("Content-Type", sent.contentType).Create(p.Path+"/tasks", sent.body, "task.created")
			p.Owner.Get(task.Path).Is(200).Has("title", typedTitle).Has("points", 1000)
			p.Owner.Delete(task.Path).Is(204, "task.deleted")
		})
	}
}

func TestBodiesThatCannotBeReadAreRefusedWithTheCause(t *testing.T) {
	sequential(t)
	app := apitest.Start(t, withoutWorkers())
	p := app.Org("acme").Project("WEB")
	in := func(e encoding.Encoding, body string) string {
		encoded, err := e.NewEncoder().String(body)
		require.NoError(t, err)
		return encoded
	}
	field := func(name, value string) string { return `{"title": "Launch", "` + name + `": ` + value + `}` }
	for name, sent := range map[string]struct {
		body   string
		status int
		cause  string
	}{
		"UTF-16, as PowerShell writes it": {in(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), typedBody), 415, "UTF-16"},
		"UTF-16 with no mark":             {in(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), typedBody), 415, "UTF-16"},
		"UTF-32":                          {in(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), typedBody), 415, "UTF-32"},
		"Windows-1252":                    {in(charmap.Windows1252, typedBody), 415, "Windows-1252"},
		"Shift JIS":                       {in(japanese.ShiftJIS, `{"title": "表示の確認"}`), 415, "not UTF-8"},
		"cut inside an emoji":             {`{"title": "Launch \ud83d"}`, 400, "half of a UTF-16 pair"},
		"in a Markdown fence":             {"```json\n" + typedBody + "\n```", 400, "at byte 1"},
		"with a trailing comma":           {`{"title": "Launch",}`, 400, "at byte 20"},
		"with a comment":                  {"// new\n" + typedBody, 400, "at byte 1"},
		"with its quotes eaten":           {`{title: Launch}`, 400, "at byte 2"},
		"encoded twice":                   {`"{\"title\": \"Launch\"}"`, 400, "one JSON object"},
		"with NaN":                        {field("points", "NaN"), 400, "at byte 31"},
		"with a number as text":           {field("points", `"3"`), 422, "expected integer"},
		"with a keyword in capitals":      {field("priority", `"High"`), 422, "low, medium, high"},
		"with a field in capitals":        {field("Points", "3"), 422, "is not a field"},
		"with a local date":               {field("dueDate", `"12.03.2027"`), 422, "YYYY-MM-DD"},
		"with a timestamp for a date":     {field("dueDate", `"2027-03-12T00:00:00.000Z"`), 422, "YYYY-MM-DD"},
		"with a terminal's colours":       {`{"title": "\u001b[31mLaunch"}`, 422, "control characters"},
	} {
		app.Run(name, func(*testing.T) { p.Owner.Post(p.Path+"/tasks", sent.body).Is(sent.status).Says(sent.cause) })
	}

	// These bytes are also UTF-8, for other characters than those that were meant.
	p.Owner.With("Content-Type", "application/json; charset=windows-1252").Post(p.Path+"/tasks", typedBody).Is(415).Says("windows-1252")

	var zipped bytes.Buffer
	writer := gzip.NewWriter(&zipped)
	_, err := writer.Write([]byte(typedBody))
	require.NoError(t, err)
	require.NoError(t, writer.Close())
	p.Owner.With("Content-Encoding", "gzip").Post(p.Path+"/tasks", zipped.Bytes()).Is(415).Says("gzip")
	p.Owner.All(p.Path+"/tasks").Has("#", 0)
}
