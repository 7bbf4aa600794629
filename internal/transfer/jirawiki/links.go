package jirawiki

import (
	"regexp"
	"strings"
)

var (
	address = regexp.MustCompile(`^(?i:(?:https?|ftps?|file)://|mailto:|tel:|www\.)\S`)
	// inAddress encodes what would end the address of a Markdown link, or a table's cell.
	inAddress = strings.NewReplacer(" ", "%20", "(", "%28", ")", "%29", "<", "%3C", ">", "%3E", `\`, "%5C", `"`, "%22", "`", "%60", "\t", "%09")
	inTitle   = strings.NewReplacer(`\`, `\\`, `"`, `\"`)
	inName    = strings.NewReplacer(`\`, `\\`, "*", `\*`, "`", "\\`", "<", `\<`, "[", `\[`, "~", `\~`, "__", `\_\_`)
)

// link reads [address], [label|address], [label|address|tooltip], [~user] and [^file]. Other text in
// brackets is no link.
func link(text string) (string, int) {
	end := 1
	for ; end < len(text) && text[end] != ']'; end++ {
		switch text[end] {
		case '[', '\n':
			return "", 0
		case '\\':
			end++
		}
	}
	// With a parenthesis after it, someone has typed the link as Markdown.
	if end >= len(text) || strings.HasPrefix(text[end+1:], "(http") {
		return "", 0
	}
	label, target, tooltip := cutLink(text[1:end])
	shown := strings.TrimSpace(strings.ReplaceAll(convert(label, spans{inLabel: true}), "\n", " "))
	switch {
	case len(target) > 1 && target[0] == '~' && tooltip == "" && (label != "" || isUser(target[1:])):
		if shown == "" {
			shown = mention(target[1:])
		}
	case len(target) > 1 && target[0] == '^' && tooltip == "" && strings.Contains(target, "."):
		shown = strings.TrimSpace(shown + " (attachment: " + inName.Replace(target[1:]) + ")")
	case address.MatchString(target) && (label != "" || !strings.Contains(target, " ")):
		shown = markdownLink(shown, label == target, target, tooltip)
	default:
		return "", 0
	}
	return shown, end + 1
}

// cutLink allows a label to have bars of its own.
func cutLink(inner string) (label, target, tooltip string) {
	parts := strings.Split(inner, "|")
	at := len(parts) - 1
	if at > 1 && address.MatchString(strings.TrimSpace(parts[at-1])) {
		if at--; !strings.HasPrefix(parts[at+1], "smart-") { // those say how Jira draws the link
			tooltip = parts[at+1]
		}
	}
	return strings.TrimSpace(strings.Join(parts[:at], "|")), strings.TrimSpace(parts[at]), tooltip
}

func markdownLink(label string, labelIsTarget bool, target, tooltip string) string {
	url := inAddress.Replace(unescape(target))
	if strings.EqualFold(url[:4], "www.") {
		url = "https://" + url
	}
	if label == "" || labelIsTarget {
		if tooltip == "" {
			return "<" + url + ">"
		}
		label = inName.Replace(target)
	}
	if tooltip != "" {
		url += ` "` + inTitle.Replace(tooltip) + `"`
	}
	return "[" + label + "](" + url + ")"
}

// isUser tells a mention from an estimate such as [~5 min].
func isUser(name string) bool {
	return !strings.Contains(name, " ") && (name[0] < '0' || name[0] > '9' || len(name) > 5)
}

// mention names someone without an at sign before the name, which would mention a user of Signoff.
func mention(user string) string {
	if id, isAccount := strings.CutPrefix(user, "accountid:"); isAccount {
		user = "Jira user " + id
	}
	return inName.Replace(strings.TrimLeft(user, "@"))
}

var (
	media     = regexp.MustCompile(`(?i)\.(?:png|jpe?g|gif|bmp|svg|webp|tiff?|heic|ico|mp4|mov|webm|avi|wmv|mp3|pdf)$`)
	imageArgs = regexp.MustCompile(`^\s*(?:thumbnail|(?:width|height|alt|align|border|title|vspace|hspace)=)`)
	altText   = regexp.MustCompile(`\b(?:alt|title)=(?:"([^"]*)"|([^,]*))`)
)

// image reads !name! and !name|arguments!. It embeds not even one with an address, which would be
// fetched from wherever that is.
func image(text string) (string, int) {
	end := strings.IndexAny(text[1:], "!\n") + 1
	if end < 2 || text[end] != '!' || text[1] == ' ' {
		return "", 0
	}
	name, args, hasArgs := strings.Cut(text[1:end], "|")
	isAddress := address.MatchString(name) && !strings.Contains(name, " ")
	if hasArgs && !imageArgs.MatchString(args) || !hasArgs && !isAddress && !media.MatchString(name) {
		return "", 0
	}
	shown := inName.Replace(name)
	if isAddress {
		shown = markdownLink("", true, name, "")
	}
	for _, m := range altText.FindAllStringSubmatch(args, -1) {
		if alt := strings.TrimSpace(m[1] + m[2]); alt != "" && alt != name {
			shown += ", " + inName.Replace(alt)
		}
	}
	return "(image: " + shown + ")", end + 1
}
