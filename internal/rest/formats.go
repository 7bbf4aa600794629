package rest

import (
	"errors"
	"strings"

	"github.com/google/uuid"

	"github.com/signoff-pm/signoff/internal/domain"
)

const (
	personFormat = "person"
	searchFormat = "search"
	exampleID    = "01945c3e-8a10-7c52-b1d4-3f6a9e0c7b21"
	exampleHash  = "9f86d081884c7d659a2feaa0c55ad015a3bf4f1b2b0b822cd15d6c15b0f00a08"
)

// Format is a kind of string, chosen with a field's format tag. The value that
// a handler gets has been through it.
type Format struct {
	Rule    string // for the OpenAPI document
	Example string
	Max     int
	clean   func(string) (string, error)
}

// Formats are the formats by name.
var Formats = map[string]Format{
	"line":        {"Trimmed, not blank and on one line.", "Website relaunch", domain.MaxLine, domain.CleanLine},
	"text":        {"Stored as typed.", "What this is for, and when it counts as done.", domain.MaxText, domain.CleanText},
	"report":      {"Stored as typed, and not blank.", "The draft is in the shared folder.", domain.MaxText, domain.CleanReport},
	"comment":     {"Stored as typed, and not blank.", "Could you look at this, @bob?", domain.MaxComment, domain.CleanComment},
	"username":    {"3 to 32 of a-z 0-9 . _ -, with a letter or digit at each end. Any case.", "ann", 32, domain.CleanUsername},
	"email":       {"Any case.", "ann@example.com", 254, domain.CleanEmail},
	"password":    {"10 to 256 characters.", "correct horse battery", domain.MaxPassword, domain.CleanPassword},
	"slug":        {"2 to 50 of a-z 0-9 -. Any case.", "acme", 50, domain.CleanSlug},
	"project-key": {"2 to 10 of A-Z 0-9. Any case.", "WEB", 10, domain.CleanProjectKey},
	"date":        {"A calendar day, YYYY-MM-DD.", "2027-03-12", 0, domain.CleanDate},
	"timezone":    {"An IANA time zone.", "Europe/Berlin", 0, domain.CleanTimezone},
	"sha256":      {"A SHA-256 in hex. Any case.", exampleHash, 64, domain.CleanSHA256},
	"media-type":  {"Its parameters are dropped. Empty stands for application/octet-stream.", "image/png", domain.MaxLine, domain.CleanMediaType},
	"uuid":        {"", exampleID, 0, cleanID},
	personFormat:  {"An id, a username or an email.", "bob", domain.MaxLine, domain.CleanLine},
	"handle":      {"An id or a username.", "bob", domain.MaxLine, cleanHandle},
	searchFormat:  {"Case makes no difference.", "launch", domain.MaxLine, cleanSearch},
}

func cleanID(s string) (string, error) {
	id, err := uuid.Parse(s)
	if err != nil {
		return "", errors.New("must be an id that this API gave")
	}
	return id.String(), nil
}

func cleanHandle(s string) (string, error) {
	if strings.Contains(s, "@") {
		return "", errors.New("must be an id or a username, not an email")
	}
	return domain.CleanLine(s)
}

func cleanSearch(s string) (string, error) {
	if strings.TrimSpace(s) == "" {
		return "", nil
	}
	return domain.CleanLine(s)
}
