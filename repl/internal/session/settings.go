package session

import (
	"math"
	"os"
	"strings"
	"time"

	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// StataVersion is the release of Stata whose language and output mish follows.
const StataVersion = 18

// Settings are what set and version change, and c() shows.
type Settings struct {
	Type     store.Type // of a generated variable
	More     bool       // recorded only: mish never pauses its output
	Level    float64
	LineSize int
	Version  float64
	LastCode rc.Code
}

func defaultSettings() Settings {
	return Settings{Type: store.Float, Level: 95, LineSize: 79, Version: StataVersion}
}

// setting returns c(name).
func (s *Session) setting(name string) stored.Value {
	number, text := stored.NumberValue, stored.TextValue
	switch name {
	case "rngstate", "seed":
		return text(s.stream.State())
	case "rng", "rng_current":
		return text("mt64")
	case "rc":
		return number(float64(s.Settings.LastCode))
	case "type":
		return text(s.Settings.Type.String())
	case "more":
		return text(map[bool]string{true: "on", false: "off"}[s.Settings.More])
	case "level":
		return number(s.Settings.Level)
	case "linesize":
		return number(float64(s.Settings.LineSize))
	case "version":
		return number(s.Settings.Version)
	case "stata_version":
		return number(StataVersion)
	case "N":
		return number(float64(s.Data.Len()))
	case "k":
		return number(float64(len(s.Data.Variables())))
	case "changed":
		return flag(s.Data.Changed)
	case "noisily":
		return flag(!s.quiet)
	case "filename":
		return text(s.Data.File)
	case "pwd":
		folder, _ := os.Getwd()
		return text(folder)
	case "dirsep":
		return text("/")
	case "current_date":
		return text(time.Now().Format("_2 Jan 2006"))
	case "current_time":
		return text(time.Now().Format(time.TimeOnly))
	case "pi":
		return number(math.Pi)
	case "maxdouble":
		return number(math.Nextafter(missing.Dot, 0))
	case "epsdouble":
		return number(0x1p-52)
	case "epsfloat":
		return number(0x1p-23)
	case "alpha":
		return text(alphabet)
	case "ALPHA":
		return text(strings.ToUpper(alphabet))
	}
	return stored.Value{}
}

const alphabet = "a b c d e f g h i j k l m n o p q r s t u v w x y z"

func flag(truth bool) stored.Value {
	if truth {
		return stored.NumberValue(1)
	}
	return stored.NumberValue(0)
}
