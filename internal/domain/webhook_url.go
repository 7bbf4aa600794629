package domain

import (
	"cmp"
	"errors"
	"net/netip"
	"net/url"
	"slices"
	"strconv"
	"strings"
)

// unroutable lists the ranges that pass netip's own checks but are not the public internet, or can
// embed an IPv4 address that is not.
var unroutable = []netip.Prefix{
	netip.MustParsePrefix("0.0.0.0/8"),
	netip.MustParsePrefix("100.64.0.0/10"),
	netip.MustParsePrefix("192.0.0.0/24"),
	netip.MustParsePrefix("192.0.2.0/24"),
	netip.MustParsePrefix("192.88.99.0/24"),
	netip.MustParsePrefix("198.18.0.0/15"),
	netip.MustParsePrefix("198.51.100.0/24"),
	netip.MustParsePrefix("203.0.113.0/24"),
	netip.MustParsePrefix("240.0.0.0/4"),
	netip.MustParsePrefix("2001::/23"),
	netip.MustParsePrefix("2001:db8::/32"),
	netip.MustParsePrefix("2002::/16"),
	netip.MustParsePrefix("3fff::/20"),
}

var globalIPv6 = netip.MustParsePrefix("2000::/3")

// PublicAddress reports whether a webhook may connect to an address.
func PublicAddress(addr netip.Addr) bool {
	addr = addr.Unmap().WithZone("")
	return addr.IsGlobalUnicast() && !addr.IsPrivate() && (addr.Is4() || globalIPv6.Contains(addr)) &&
		!slices.ContainsFunc(unroutable, func(p netip.Prefix) bool { return p.Contains(addr) })
}

// CheckWebhookURL refuses what the URL alone shows to be unfit. What its host
// resolves to is checked at each connection.
func CheckWebhookURL(raw string, allowLoopback bool) error {
	u, err := url.Parse(raw)
	if err != nil || u.Hostname() == "" || (u.Scheme != "https" && u.Scheme != "http") {
		return errors.New("must be a URL such as https://example.com/hook")
	}
	if u.User != nil {
		return errors.New("must hold no username or password")
	}
	if port, err := strconv.ParseUint(cmp.Or(u.Port(), "443"), 10, 16); err != nil || port == 0 {
		return errors.New("must have a port from 1 to 65535")
	}
	host := strings.TrimSuffix(strings.ToLower(u.Hostname()), ".")
	addr, err := netip.ParseAddr(host)
	literal := err == nil
	loopback := host == "localhost" || strings.HasSuffix(host, ".localhost") || addr.Unmap().IsLoopback()
	switch {
	case !literal && endsInNumber(host):
		return errors.New("must write an IPv4 address as four numbers, in decimal")
	case loopback && allowLoopback:
		return nil
	case u.Scheme != "https":
		return errors.New("must use https")
	case loopback || (literal && !PublicAddress(addr)):
		return errors.New("must point to a public address")
	default:
		return nil
	}
}

// endsInNumber spots 2130706433 and 0x7f.1, which some resolvers read as addresses.
func endsInNumber(host string) bool {
	_, err := strconv.ParseUint(host[strings.LastIndexByte(host, '.')+1:], 0, 64)
	return err == nil
}
