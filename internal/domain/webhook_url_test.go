package domain_test

import (
	"net/netip"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/domain"
)

func TestPublicAddress(t *testing.T) {
	for text := range strings.FieldsSeq(`11.0.0.1 100.63.255.255 172.32.0.1 223.255.255.1 ::ffff:11.0.0.1 2a00::1`) {
		assert.True(t, domain.PublicAddress(netip.MustParseAddr(text)), text)
	}
	for text := range strings.FieldsSeq(`
		0.0.0.0 0.1.2.3 10.0.0.1 100.64.0.1 127.0.0.1 127.8.8.8 169.254.1.1 172.16.0.1 172.31.255.255 192.0.0.8 192.168.1.1
		198.18.0.1 203.0.113.9 224.0.0.1 240.0.0.1 255.255.255.255
		:: ::1 ::10.0.0.1 ::ffff:10.0.0.1 ::ffff:127.0.0.1 64:ff9b::a00:1 2001::1 2001:db8::1 2002:a00:1::1 3fff::1
		fc00::1 fd12::1 fe80::1 fe80::1%eth0 fec0::1 ff02::1`) {
		assert.False(t, domain.PublicAddress(netip.MustParseAddr(text)), text)
	}
}

func TestCheckWebhookURL(t *testing.T) {
	const fit = ""
	for _, c := range []struct{ url, deployed, local string }{
		{"https://hooks.test/in?x=1", fit, fit},
		{"HTTPS://Hooks.Test:8443", fit, fit},
		{"http://hooks.test/in", "https", "https"},
		{"http://127.0.0.1:9000/in", "https", fit},
		{"https://[::1]/in", "public", fit},
		{"https://LocalHost./in", "public", fit},
		{"https://app.localhost/in", "public", fit},
		{"https://10.0.0.1/in", "public", "public"},
		{"https://[::ffff:10.0.0.1]/in", "public", "public"},
		{"https://ann:secret@hooks.test/in", "password", "password"},
		{"https://hooks.test:99999/in", "port", "port"},
		{"https://hooks.test:0/in", "port", "port"},
		{"https://2130706433/in", "four numbers", "four numbers"},
		{"https://0x7f.0x1/in", "four numbers", "four numbers"},
		{"https://010.0.0.1/in", "four numbers", "four numbers"},
		{"ftp://hooks.test/in", "such as", "such as"},
		{"hooks.test/in", "such as", "such as"},
		{"https:///in", "such as", "such as"},
		{"https://hooks.test/\r\nHost: other", "such as", "such as"},
	} {
		for allowLoopback, want := range map[bool]string{false: c.deployed, true: c.local} {
			if err := domain.CheckWebhookURL(c.url, allowLoopback); want == fit {
				assert.NoError(t, err, c.url)
			} else {
				assert.ErrorContains(t, err, want, c.url)
			}
		}
	}
}
