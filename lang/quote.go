package lang

import "strings"

// StartsQuoted reports whether text begins with a simple or a compound quote.
func StartsQuoted(text string) bool {
	return strings.HasPrefix(text, `"`) || strings.HasPrefix(text, "`\"")
}
