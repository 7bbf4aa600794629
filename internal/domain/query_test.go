package domain_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/domain"
)

func TestWhatAQueryMatches(t *testing.T) {
	for text, queries := range map[string]struct{ found, missed string }{
		"Fix login page":         {"login fix|LOG|fix, PAGE!|ｌｏｇｉｎ|page lo", "log fix|ogin|fix logout|-|"},
		"Learn C++ 🚀now, see #7": {"c++|🚀|now|#7", "#70|le-"},
		"Common item 7":          {"7|c", "c++|#7"},
		"İzmir deposu":           {"izmir|IZMIR|ızmır|İZM", "zmir"},
		"Café menu":              {"cafe|CAFE\u0301|menu café", "cafes"},
		"Élodie Martin-Roux":     {"roux|martin elodie|martin-ro", "martinroux"},
		"Straße in Łódź, Ærø":    {"strasse|lodz|aero", "strabe"},
		"Ёлка ΟΔΟΣ":              {"елка|οδός|οδοσ", "лка"},
		"مُحَمَّد שָׁלוֹם":       {"محمد|שלום", "حمد"},
		"हिन्दी किताब":           {"हिन्दी|किता", "कताब"},
		"東京都の会議室を予約":             {"京都|会議室|を予約|予約 東京|約", "都京|会室"},
		"ｶﾞｲﾄﾞをダウンロード":           {"ガイド|ンロー", "カイト"},
		"로그인을 고치기":               {"로그인|그인", "로인"},
		"แก้หน้าเข้าสู่ระบบ":     {"ระบบ|เข้าสู่", "เขาสู่"},
		"iPhone手机2024年":          {"iphone|e手|24年|手机 iph", "phone"},
		"in\u200bvisible Acme™":  {"invisible|acme invis", "visible"},
	} {
		for q := range strings.SplitSeq(queries.found, "|") {
			assert.True(t, domain.ParseQuery(q).Matches(domain.Searchable(text)), "%q in %q", q, text)
			assertIndexed(t, q, text)
		}
		for q := range strings.SplitSeq(queries.missed, "|") {
			assert.False(t, domain.ParseQuery(q).Matches(domain.Searchable(text)), "%q in %q", q, text)
		}
	}
}

// assertIndexed checks that the index leads to a text that matches.
func assertIndexed(t *testing.T, q, text string) {
	t.Helper()
	lookups, _ := domain.ParseQuery(q).Lookups()
	require.NotEmpty(t, lookups, q)
	for _, lookup := range lookups {
		assert.True(t, slices.ContainsFunc(domain.Words(text), func(word string) bool {
			return word == lookup.Word || (lookup.Prefix && strings.HasPrefix(word, lookup.Word))
		}), "%q is looked up as %v, which %q lacks", q, lookup, text)
	}
}

func FuzzWhatMatchesIsIndexed(f *testing.F) {
	long := strings.Repeat("donaudampf", 4)
	for _, seed := range [][2]string{{long, long + "s x"}, {long[:24], long}, {"e手", "iPhone手机"}, {"a b c d e f", "f e d c b a"}, {"#", "#"}} {
		f.Add(seed[0], seed[1])
	}
	f.Fuzz(func(t *testing.T, q, text string) {
		for _, word := range domain.Words(text) {
			assert.False(t, strings.ContainsAny(word, " #!~"), "%q would break a key", word)
		}
		if domain.ParseQuery(q).Matches(domain.Searchable(text)) {
			assertIndexed(t, q, text)
		}
	})
}

func TestAKeyNamesItsTask(t *testing.T) {
	for q, want := range map[string]bool{
		"WEB-7": true, " web-7 ": true, "ＷＥＢ－７": true, "#7": true,
		"7": false, "WEB": false, "WEB-70": false, "APP-7": false, "WEB-7 login": false, "#-7": false, "#0": false, "W-7": false,
	} {
		assert.Equal(t, want, domain.ParseQuery(q).Names("WEB", 7), q)
	}
	assert.True(t, domain.ParseQuery("web").Names("WEB", 0))
	assert.False(t, domain.ParseQuery("no key").Names("WEB", 0))
}
