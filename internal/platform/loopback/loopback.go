// Package loopback tells this machine's own host names from all others.
package loopback

import (
	"net/netip"
	"net/url"
	"strings"
)

// Name judges a host name or address by its spelling alone, and never asks a resolver.
func Name(name string) bool {
	if ip, err := netip.ParseAddr(name); err == nil {
		return ip.IsLoopback()
	}
	name = strings.ToLower(name)
	return name == "localhost" || strings.HasSuffix(name, ".localhost")
}

// Host is Name for a Host header, which may have a port.
func Host(host string) bool { return Name((&url.URL{Host: host}).Hostname()) }
