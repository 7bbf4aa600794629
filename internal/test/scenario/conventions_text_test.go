package scenario

import (
	"encoding/binary"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

func TestBodiesAreReadAsUTF8OrRefused(t *testing.T) {
	t.Parallel()
	org := apitest.Start(t).Org("acme")
	send := func(contentType, body string) *apitest.Response {
		return org.Owner.With("Content-Type", contentType).Patch(org.Path, body)
	}
	inUTF16 := func(order binary.AppendByteOrder, text string) string {
		var encoded []byte
		for _, unit := range utf16.Encode([]rune(text)) {
			encoded = order.AppendUint16(encoded, unit)
		}
		return string(encoded)
	}

	send("application/json", "\ufeff"+`{"name": "Zoë 李"}`).Is(200, "org.updated").Has("name", "Zoë 李")
	send("application/json; charset=utf-8", `{"name": "Zoë 李 2"}`).Is(200, "org.updated").Has("name", "Zoë 李 2")
	send("application/json; charset=UTF-8", `{"name": "Zo\u00eb \ud83d\ude00"}`).Is(200, "org.updated").Has("name", "Zoë 😀")

	const body = `{"name": "Café"}`
	for _, order := range []binary.AppendByteOrder{binary.LittleEndian, binary.BigEndian} {
		send("application/json", inUTF16(order, body)).Refused(415, "unsupported_encoding").Says("UTF-16")
		send("application/json; charset=utf-16", inUTF16(order, "\ufeff"+body)).Refused(415, "unsupported_encoding").Says("UTF-16")
	}
	send("application/json", "{\"name\": \"Caf\xe9\"}").Refused(415, "unsupported_encoding").Says("Windows-1252")
	send("application/json; charset=windows-1252", "{\"name\": \"Caf\xe9\"}").Refused(415, "unsupported_encoding").Says("1252")
	// These bytes are "CafÃ©" as labelled, and would be another name in UTF-8.
	send("application/json; charset=windows-1252", body).Refused(415, "unsupported_encoding").Says("1252")
	org.Owner.Get(org.Path).Is(200).Has("name", "Zoë 😀")
}

func TestNamesAreTrimmedAndTextsStoredAsTyped(t *testing.T) {
	t.Parallel()
	org := apitest.Start(t).Org("acme")
	const text = "  <b>Tom & Jerry's</b>\r\n\tCafe\u0301 \u2028 \x00 %s #1\n"
	web := org.Project("WEB", Map{"name": "  Cafe\u0301 <Straße> ", "description": text})
	org.Owner.Get(web.Path).Is(200).Has("name", "Cafe\u0301 <Straße>").Has("description", text)

	for _, same := range []string{"Caf\u00e9 <Straße>", "CAFÉ <STRASSE>", " cafe\u0301 <straße>"} {
		org.Owner.Post(org.Path+"/projects", Map{"key": "TWIN", "name": same}).Refused(409, "name_taken")
	}
	// Limits count characters, and the largest text still fits an item and an event.
	longest := Map{"name": strings.Repeat("😀", 255), "description": strings.Repeat("😀", 20_000)}
	edit := org.Owner.Patch(web.Path, longest).Is(200, "project.updated").Has("description", longest["description"])
	assert.Less(t, len(edit.Event().Str(`data.changes.#(field=="description").to`)), 4000, "an event shortens long texts")
}

func TestNamesInPathsAndBodiesAreFolded(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	ann, bob, slug := app.Person("ann"), app.Person("bob"), app.Name("acme")
	made := ann.Post("/v1/orgs", Map{"name": "Acme", "slug": " " + strings.ToUpper(slug) + " "}).Is(201, "org.created").Has("slug", slug)
	assert.Equal(t, "/v1/orgs/"+slug, made.Location())
	web := ann.Post(made.Location()+"/projects", Map{"name": "Website", "key": " web "}).Is(201, "project.created").Has("key", "WEB")
	assert.Equal(t, made.Location()+"/projects/WEB", web.Location())
	ann.Get("/v1/orgs/"+strings.ToUpper(slug)+"/projects/%20web").Is(200).Has("key", "WEB")

	app.PlatformAdmin("root").Post(made.Location()+"/members", Map{"user": bob, "role": "member"}).Is(201, "member.added")
	for inBody, inPath := range map[string]string{
		bob.ID:                              strings.ToUpper(bob.Username),
		" " + strings.ToUpper(bob.Username): bob.ID,
		strings.ToUpper(bob.Email) + " ":    bob.Username,
	} {
		ann.Post(web.Location()+"/members", Map{"user": inBody}).Is(201, "project.member_added").Has("user", Map{"id": bob.ID, "username": bob})
		ann.Delete(web.Location()+"/members/"+inPath).Is(204, "project.member_removed")
	}
	for _, path := range []string{"/projects/WEB%23SEAT", "/projects/W", "/projects/WEB/tasks/0", "/projects/WEB/tasks/one", "/groups/1"} {
		ann.Get(made.Location()+path).Refused(404, "not_found")
	}
}

func TestUnsetValuesAreNullAndEmptyListsAreEmpty(t *testing.T) {
	t.Parallel()
	web := apitest.Start(t).Org("acme").Project("WEB")
	project := web.Owner.Get(web.Path).Is(200).Has("description", nil).Has("startDate", nil).Has("dueDate", nil)
	assert.Regexp(t, `^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?Z$`, project.Str("createdAt"))
	web.Owner.Get(web.Path+"/tasks").Is(200).Has("", Map{"items": List{}, "nextCursor": nil})
	web.Task().Has("labels", List{}).Has("assignees", List{}).Has("collectionId", nil)
}
