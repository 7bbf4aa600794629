package eventspec

import (
	"encoding/json"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
)

// The samples tell of one team. Ann owns the organization, Bob leads the
// project's launch, and Cleo writes for it.
const (
	orgSlug, orgName        = "acme", "Acme"
	projectKey, projectName = "WEB", "Website relaunch"

	bulkEditID = "01a3f1b2-40c7-7d19-8e52-6b1f0a9c3d74"

	collectionID = "01a3f0c2-6b10-7d3e-9c41-5e8a2f7b0d16"
)

var (
	ann  = &domain.Person{ID: "5f0c1c0e-7d0b-4a57-9a5e-0d6c8f1b2a34", Username: "ann"}
	bob  = &domain.Person{ID: "c3a91d52-0e6f-4b88-a7d3-21f4e9b65c07", Username: "bob"}
	cleo = &domain.Person{ID: "8e47b6f9-52c1-4d0a-b39e-6a1d7c0f4e82", Username: "cleo"}
)

var sampleTime = time.Date(2027, time.March, 9, 14, 30, 5, 120e6, time.UTC)

type data = domain.EventData

func users(people ...*domain.Person) []domain.Person {
	list := []domain.Person{}
	for _, person := range people {
		list = append(list, *person)
	}
	return list
}

// change takes its values as JSON.
func change(field, from, to string) []domain.Change {
	return []domain.Change{{Field: field, From: json.RawMessage(from), To: json.RawMessage(to)}}
}

func jsonOf(person *domain.Person) string {
	return `{"id":"` + person.ID + `","username":"` + person.Username + `"}`
}
