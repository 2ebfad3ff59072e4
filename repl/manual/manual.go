// Package manual embeds the pages of mish's manual, which help and search show.
package manual

import "embed"

// Pages holds each page as NAME.md.
//
//go:embed *.md
var Pages embed.FS
