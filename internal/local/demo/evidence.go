package demo

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"math"

	"github.com/signoff-pm/signoff/internal/cli/client"
)

var (
	brief = client.File{Name: "Brief.txt", ContentType: "text/plain", Content: []byte(
		"The logo must say that something is finished and checked.\nIt is used from 16 pixels up, in one color.\n",
	)}
	restoreLog = client.File{Name: "restore.log", ContentType: "text/plain", Content: []byte(
		"02:00:04 backup found, 1.8 GB\n02:05:51 database restored, 41 tables\n02:06:02 checks passed\n",
	)}
	noticeDraft = client.File{Name: "privacy-notice.md", ContentType: "text/markdown", Content: []byte(
		"# Privacy\n\nThe contact form sends us your name, address and message. This site sets no cookies.\n",
	)}
)

// logo draws one of Bob's drafts: a tick, perhaps in a circle.
func logo(name string, circled bool) client.File {
	const size, stroke = 320, 18.0
	picture := image.NewPaletted(image.Rect(0, 0, size, size), color.Palette{color.White, color.RGBA{R: 0x1a, G: 0x7f, B: 0x5a, A: 0xff}})
	for i := range picture.Pix {
		x, y := float64(i%size), float64(i/size)
		down := x >= 90 && x <= 140 && math.Abs(y-x-70) < stroke
		up := x >= 140 && x <= 235 && math.Abs(y+x-350) < stroke
		ring := circled && math.Abs(math.Hypot(x-size/2, y-size/2)-130) < stroke/2
		if down || up || ring {
			picture.Pix[i] = 1
		}
	}
	var encoded bytes.Buffer
	_ = png.Encode(&encoded, picture) // a buffer takes everything
	return client.File{Name: name, ContentType: "image/png", Content: encoded.Bytes()}
}

// expectEvidence checks that a reviewer gets the very bytes that were attached.
func (p *play) expectEvidence(report client.Path, id string, file client.File) {
	got := must(p.as[ann.username].Download(p.ctx, report.Sub("attachments", id)))
	expect("whether "+file.Name+" came back whole", bytes.Equal(got, file.Content), true)
}
