package scenario

import (
	"strings"
	"testing"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

func TestCommentThreads(t *testing.T) {
	t.Parallel()
	c := startWorkCrew(t)
	ann, lee, bob := c.ann, c.lee, c.bob
	task := c.assigned(bob)
	report := bob.Report(task)
	elsewhere := lee.Comment(c.assigned(), "On another task")

	for name, threads := range map[string][2]apitest.Thing{"on a task": {task, report}, "on a report": {report, task}} {
		c.app.Run(name, func(*testing.T) {
			on, thread := threads[0], threads[0].Path+"/comments"
			first := bob.Comment(on, " **Look** <b>here</b>\n")
			first.Has("content", " **Look** <b>here</b>\n").Has("author", personJSON(bob)).Has("replyTo", nil).Has("mentions", List{})
			reply := lee.Comment(on, "Seen.", Map{"replyTo": first.ID})
			last := bob.Comment(on, "Thanks.", Map{"replyTo": reply.ID})
			bob.Post(thread, Map{"content": " "}).Invalid("body.content")

			beside := lee.Comment(threads[1], "In the other thread")
			for _, foreign := range []apitest.Thing{elsewhere, beside} {
				lee.Post(thread, Map{"content": "Re", "replyTo": foreign.ID}).Invalid("body.replyTo")
				lee.Patch(thread+"/"+foreign.ID, Map{"content": "New"}).Refused(404, "not_found")
				lee.Delete(thread+"/"+foreign.ID).Refused(404, "not_found")
			}
			lee.AllBy(2, thread).Has("#.id", List{first.ID, reply.ID, last.ID}).Has("#.replyTo", List{nil, first.ID, reply.ID})
			lee.Delete(beside.Path).Is(204, "comment.deleted")

			ann.Patch(first.Path, Map{"content": "Mine"}).Refused(403, "forbidden")
			bob.Patch(first.Path, Map{}).Is(200).Has("version", 1)
			bob.Patch(first.Path, Map{"content": nil}).Invalid("body.content")
			bob.Patch(first.Path, Map{"content": "Edited"}).Is(200, "comment.updated").Has("version", 2)
			bob.With("If-Match", `"1"`).Patch(first.Path, Map{"content": "Late"}).Refused(412, "version_mismatch")
			lee.All(thread).Has("#.content", List{"Edited", "Seen.", "Thanks."})

			lee.Delete(first.Path).Refused(403, "forbidden")
			ann.Delete(first.Path).Is(204, "comment.deleted")
			bob.Delete(last.Path).Is(204, "comment.deleted")
			lee.All(thread).Has("#.replyTo", List{first.ID})
			lee.Delete(reply.Path).Is(204, "comment.deleted")
		})
	}
}

func TestWhoACommentMentions(t *testing.T) {
	t.Parallel()
	c := startWorkCrew(t)
	app, lee, bob := c.app, c.lee, c.bob
	task := c.assigned(bob)

	app.Run("by the text around the name", func(*testing.T) {
		john := c.Add("bob.doe", "viewer")
		spell := strings.NewReplacer("bob", bob.Username, "BOB", strings.ToUpper(bob.Username)).Replace
		for text, want := range map[string]List{
			"Hello, @bob!": {bob}, "It is @bob.": {bob}, "(@bob)": {bob}, "@BOB @bob": {bob}, "@bob.doe.": {john},
			"bob@example.com `@bob` https://example.com/@bob\n```\n@bob\n```": {}, "@bobés @nobody": {},
		} {
			lee.Comment(task, spell(text)).Has("mentions.#.username", want)
		}
	})
	app.Run("only those who can see it", func(*testing.T) {
		gus := c.Org.Add("gus", "member")
		val := c.Add("val", "viewer")
		all := "@" + strings.Join([]string{c.ann.Username, bob.Username, gus.Username, val.Username, app.Person("out").Username}, " @")
		lee.Comment(task, all).Has("mentions.#.username", List{c.ann, bob, val})
		theirs := c.assigned(gus, bob)
		lee.Comment(task, all).Has("mentions.#.username", List{c.ann, bob, val})
		lee.Comment(theirs, all).Has("mentions.#.username", List{c.ann, bob, gus, val})
		lee.Comment(gus.Report(theirs), all).Has("mentions.#.username", List{c.ann, gus})
	})
	app.Run("an edit tells only those who are new in it", func(*testing.T) {
		comment := lee.Comment(task, "@"+bob.Username)
		app.CatchUp()
		lee.Patch(comment.Path, Map{"content": "@" + bob.Username + " and @" + c.ann.Username}).Is(200, "comment.updated").
			Has("mentions.#.username", List{bob, c.ann})
		c.ann.NewNotices().Has("#.kind", List{"mention"})
		bob.NewNotices().Has("", List{})
		lee.Patch(comment.Path, Map{"content": "Never mind"}).Is(200, "comment.updated").Has("mentions", List{})
	})
}
