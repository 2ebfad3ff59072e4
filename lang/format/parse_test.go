package format

import (
	"testing"

	"github.com/mish-stats/mish/lang/rc"
)

func TestParse(t *testing.T) {
	for _, c := range []struct {
		text           string
		width          int
		isString, left bool
	}{
		{"%9.0g", 9, false, false},
		{"%-12.2fc", 12, false, true},
		{"%9g", 9, false, false},
		{"%-18s", 18, true, true},
		{"%~2045s", 2045, true, false},
		{"%-td", 9, false, true},
		{"%tc", 18, false, false},
		{"%tdMonth_dd,_CCYY", 18, false, false},
	} {
		f := MustParse(c.text)
		if f.Width() != c.width || f.IsString() != c.isString || f.IsLeftAligned() != c.left {
			t.Errorf("%s parsed as %+v", c.text, f)
		}
	}
}

func TestParseRefuses(t *testing.T) {
	for _, text := range []string{
		"", "9.0g", "%", "%-", "%s", "%.2f", "%0.2f", "%9", "%9.2", "%9.2q", "%9.2ec", "%9.2fcc", "%3.4f",
		"%9.2s", "%09s", "%2046s", "%99999999999999999999.0g", "%~9.0g", "%~td", "%-~9s", "%20x",
		"%t", "%tb", "%tgDD", "%tdZ", "%tdDD!", "%td+",
	} {
		_, err := Parse(text)
		if rc.Of(err) != rc.InvalidFormat {
			t.Errorf("Parse(%q) gave %v", text, err)
		} else if e := rc.From(err); e.Message != "invalid %format" || len(e.Advice) == 0 {
			t.Errorf("Parse(%q) said %q", text, e)
		}
	}
}
