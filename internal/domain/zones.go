package domain

import (
	"errors"
	"strings"
	"sync"
	"time"
	_ "time/tzdata" // Lambda's image and many laptops have no zone files
)

// zones caches *time.Location by name, since loading one parses a file.
var zones sync.Map

// CleanTimezone checks the name of an IANA time zone.
func CleanTimezone(s string) (string, error) {
	s = strings.TrimSpace(s)
	// Go also loads "", "Local" and files such as "localtime", which differ by machine.
	if s != "" && s != "Local" && strings.Contains(upper, s[:1]) && !strings.Contains(s, "//") {
		if _, err := time.LoadLocation(s); err == nil {
			return s, nil
		}
	}
	return "", errors.New("must be an IANA time zone such as Europe/Berlin or UTC")
}

// Zone returns the time zone of a name that CleanTimezone has checked. An empty name is UTC.
func Zone(name string) *time.Location {
	if cached, ok := zones.Load(name); ok {
		if location, ok := cached.(*time.Location); ok {
			return location
		}
	}
	location, err := time.LoadLocation(name)
	if err != nil {
		return time.UTC // the name was checked when it came in
	}
	zones.Store(name, location)
	return location
}
