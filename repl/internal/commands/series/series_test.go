package series

import (
	"io"
	"testing"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/mi"
	"github.com/mish-stats/mish/store/series"
)

func newSession(t *testing.T) *session.Session {
	t.Helper()
	s := session.New(session.Config{Output: io.Discard, Commands: append(Commands(), MICommands()...)})
	s.Data = store.New(3)
	for _, name := range []string{"t", "a", "b"} {
		if err := s.Data.Add(store.RowNumbers(name, 3)); err != nil {
			t.Fatal(err)
		}
	}
	return s
}

func TestMIDataAreDeclaredOnlyByMI(t *testing.T) {
	s := newSession(t)
	set, err := mi.Declare(s.Data, mi.FLong)
	if err != nil {
		t.Fatal(err)
	}
	s.Data = set.Dataset()
	for command, want := range map[string]rc.Code{"tsset t": rc.OutOfContext, "mi tsset _mi_id": rc.BadData, "mi tsset t, monthly": 0} {
		if err := s.Execute(command); rc.Of(err) != want {
			t.Errorf("%s: got %v, want r(%d)", command, err, want)
		}
	}
	if got := series.Read(s.Data); got != (series.Settings{Time: "t", Delta: 1}) || s.Data.Variable("t").Format != "%tm" {
		t.Errorf("settings are %+v, format %s", got, s.Data.Variable("t").Format)
	}
}

func TestDesignsNameOnlyDeclaredFactors(t *testing.T) {
	s := newSession(t)
	for _, command := range []string{"fvset design asbalanced a t", "fvset design asobserved b"} {
		if err := s.Execute(command); err != nil {
			t.Fatal(err)
		}
	}
	terms, err := lang.ParseSeriesTerms("t iL.a#b i.a", s.Data)
	if balanced, observed := design.Designs(s.Data, terms); err != nil || balanced != "a" || observed != "b" {
		t.Errorf("got %q, %q, %v", balanced, observed, err)
	}
}
