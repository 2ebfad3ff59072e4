package session

import (
	"cmp"
	"math"
	"os"
	"runtime"
	"strconv"
	"strings"
	"time"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// StataVersion is the release of Stata whose language and output mish follows.
const StataVersion = 18

// Settings are what set and version change, and c() shows.
type Settings struct {
	Type       store.Type // of a generated variable
	More       bool       // recorded only: mish never pauses its output
	Level      float64
	LineSize   int
	Version    float64
	LastCode   rc.Code
	AdoPath    []string
	Trace      bool
	TraceDepth int
	VarAbbrev  bool
	LogType    string // of a log whose name has no extension
	Processors int    // how many cores a command may use; results never depend on it
}

func defaultSettings() Settings {
	return Settings{
		Type: store.Float, Level: 95, LineSize: 79, Version: StataVersion, AdoPath: defaultAdoPath(), TraceDepth: 32000,
		VarAbbrev: true, LogType: "smcl", Processors: MaxProcessors(),
	}
}

// MaxProcessors is the number of cores that the system lets mish use.
func MaxProcessors() int { return runtime.GOMAXPROCS(0) }

// NotePermanently answers the option permanently of a setting.
func (c *Call) NotePermanently() {
	if c.Has("permanently") {
		c.Printf("note: mish keeps no settings from one run to the next.")
	}
}

// applyVarAbbrev tells the data in memory, which any command may have replaced, how names are looked up.
func (s *Session) applyVarAbbrev() { s.Data.ExactNames = !s.Settings.VarAbbrev }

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
		return switched(s.Settings.More)
	case "trace":
		return switched(s.Settings.Trace)
	case "varabbrev":
		return switched(s.Settings.VarAbbrev)
	case "logtype":
		return text(s.Settings.LogType)
	case "tracedepth":
		return number(float64(s.Settings.TraceDepth))
	case "adopath":
		return text(strings.Join(s.Settings.AdoPath, ";"))
	case "_by", "_byindex", "_bylastcall", "_byn1", "_byn2":
		return s.byState(name)
	case "replay":
		return flag(s.frame.locals["0"] == "" || s.frame.locals["0"][0] == ',')
	case "username":
		return text(cmp.Or(s.Getenv("USER"), s.Getenv("USERNAME")))
	case "processors":
		return number(float64(s.Settings.Processors))
	case "processors_max", "processors_lic":
		return number(float64(MaxProcessors()))
	case "processors_mach":
		return number(float64(runtime.NumCPU()))
	case "tmpdir":
		return text(os.TempDir())
	case "os":
		return text(cmp.Or(map[string]string{"windows": "Windows", "darwin": "MacOSX"}[runtime.GOOS], "Unix"))
	case "filedate":
		return text(s.Data.Timestamp)
	case "level":
		return number(s.Settings.Level)
	case "linesize":
		return number(float64(s.Settings.LineSize))
	case "version", "userversion":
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
	case "maxbyte", "maxint", "maxlong", "maxfloat", "maxdouble", "minbyte", "minint", "minlong", "minfloat", "mindouble", "epsfloat", "epsdouble":
		limit, _ := s.Scope().Evaluate(name + "()") // each is also a function
		return limit
	}
	if x, found := constantNumbers[name]; found {
		return number(x)
	}
	if words, found := constantTexts[name]; found {
		return text(words)
	}
	return stored.Value{}
}

var (
	constantNumbers = map[string]float64{
		"smallestdouble": 0x1p-1022, "maxiter": 300, "namelenchar": lang.MaxName, "macrolen": lang.MaxMacro, "maxstrvarlen": 2045,
		"maxvar": store.MaxVariables, "max_k_theory": store.MaxVariables, "max_N_theory": store.MaxRows, "max_matdim": matrix.MaxSize, "matsize": matrix.MaxSize,
		"bit": strconv.IntSize, "MP": 0, "SE": 1,
	}
	constantTexts = map[string]string{
		"alpha":    "a b c d e f g h i j k l m n o p q r s t u v w x y z",
		"ALPHA":    "A B C D E F G H I J K L M N O P Q R S T U V W X Y Z",
		"Mons":     "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec",
		"Months":   "January February March April May June July August September October November December",
		"Wdays":    "Sun Mon Tue Wed Thu Fri Sat",
		"Weekdays": "Sunday Monday Tuesday Wednesday Thursday Friday Saturday",
		"flavor":   "IC", "cformat": "", "pformat": "", "sformat": "", "dp": "period",
	}
)

func switched(isOn bool) stored.Value {
	return stored.TextValue(choose.If(isOn, "on", "off"))
}

func flag(truth bool) stored.Value {
	if truth {
		return stored.NumberValue(1)
	}
	return stored.NumberValue(0)
}
