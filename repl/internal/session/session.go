// Package session holds all the state of a run of mish, and interprets statements against it.
package session

import (
	"context"
	"io"

	"github.com/mish-stats/mish/engine/expr"
	"github.com/mish-stats/mish/engine/impute"
	"github.com/mish-stats/mish/engine/mata"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/random"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/reshape"
)

// Config is what a session is given by the program around it.
type Config struct {
	Output   io.Writer // may be a Display
	Commands []Command
	Getenv   func(name string) string
	Methods  impute.Registry
	Version  string // for the report of an internal error
	// Conversation is nil unless someone is at a prompt.
	Conversation Conversation
	// AbandonFrom is how many rows, or cells of a matrix, count as large for Abandonable; 0 if none do.
	AbandonFrom int
	// MacroFunction evaluates what follows the colon of an extended macro function.
	MacroFunction func(s *Session, text string) (string, error)
}

// Session is one user's data, macros, results and random stream. It is not safe for concurrent use.
type Session struct {
	Data      *store.Dataset
	R, E, S   stored.Results // shared with copies of themselves, so change only a clone
	Estimates []Estimates
	Scalars   map[string]stored.Value
	Matrices  map[string]*matrix.Matrix
	Mata      mata.Variables
	Postings  map[string]*Posting
	Globals   map[string]string
	Settings  Settings
	Getenv    func(name string) string
	Methods   impute.Registry

	// Constraints has the text of each constraint, by its number.
	Constraints map[int]string
	LastTest    Hypothesis

	LastImputation Imputation
	Graphs         Graphs
	Chains         *Chains // nil before any mi impute chained
	LastTable      Table
	// FailedReshape is for reshape error. It is not kept in the data, which a failure leaves as they were.
	FailedReshape *reshape.Layout

	// HeldE and HeldR are what _estimates hold and _return hold have set aside.
	HeldE, HeldR map[string]Hold
	Timers       map[int]Timer

	// MethodSetup is u_mi_impute_user_setup while the parser of an ado method runs, and otherwise nil.
	MethodSetup func(c *Call) error

	config   Config
	ctx      context.Context
	commands *commandTree
	stream   *random.Stream
	frame    *frame
	depth    int // of commands running within commands
	programs map[string]*Program
	held     []Estimates
	serial   int64 // of the last temporary name
	scratch  *scratch
	running  place
	matches  expr.Matches
	extended func(s *Session, text string) (string, error)

	conversation Conversation
	output
}

// New returns a session without data.
func New(config Config) *Session {
	return &Session{
		Data:     store.New(0),
		Timers:   map[int]Timer{},
		HeldE:    map[string]Hold{},
		HeldR:    map[string]Hold{},
		Scalars:  map[string]stored.Value{},
		Matrices: map[string]*matrix.Matrix{},
		Mata:     mata.Variables{},
		Postings: map[string]*Posting{},
		Globals:  map[string]string{},
		Settings: defaultSettings(),
		Getenv:   config.Getenv,
		Methods:  config.Methods,
		config:   config,
		ctx:      context.Background(),
		commands: newCommandTree(config.Commands),
		extended: config.MacroFunction,
		stream:   random.New(random.StartSeed),
		scratch:  new(scratch),
		frame:    newFrame("", nil),
		programs: map[string]*Program{},
		output:   output{screen: &screen{w: config.Output}},

		Constraints:  map[int]string{},
		conversation: config.Conversation,
	}
}

// ClearAll forgets everything but macros, settings, logs and the random stream.
func (s *Session) ClearAll() {
	s.Data = store.New(0)
	clear(s.Scalars)
	clear(s.Matrices)
	clear(s.Mata)
	clear(s.Postings)
	clear(s.Constraints)
	clear(s.Timers)
	clear(s.programs)
	s.ClearResults()
	s.Graphs = Graphs{AreHidden: s.Graphs.AreHidden}
	s.LastImputation, s.Chains, s.LastTable, s.FailedReshape = Imputation{}, nil, Table{}, nil
}

// Context is cancelled when the user presses Ctrl-C.
func (s *Session) Context() context.Context { return s.ctx }

// Scope is what the expressions of a command are compiled against.
func (s *Session) Scope() expr.Scope { return expr.Scope{Data: s.Data, Env: s, By: s.frame.by} }

// Random returns the session's one random stream.
func (s *Session) Random() *random.Stream { return s.stream }

// LastMatches returns what regexs() and ustrregexs() read.
func (s *Session) LastMatches() *expr.Matches { return &s.matches }

// Scalar returns the named scalar, which may be absent.
func (s *Session) Scalar(name string) stored.Value { return s.Scalars[name] }

// Matrix returns the named matrix, or nil.
func (s *Session) Matrix(name string) *matrix.Matrix { return s.Matrices[name] }

// Stored returns r(name), e(name), s(name), c(name) or return(name), by class.
func (s *Session) Stored(class byte, name string) stored.Value {
	switch class {
	case 'r':
		return s.R.Get(name)
	case 'e':
		return s.E.Get(name)
	case 's':
		return s.S.Get(name)
	case lang.Returned:
		return s.frame.returned.Get(name)
	case 'c':
		return s.setting(name)
	}
	return stored.Value{}
}

// WithContext runs a function under another context, such as one that Ctrl-C does not cancel.
func (s *Session) WithContext(ctx context.Context, run func() error) error {
	defer func(own context.Context) { s.ctx = own }(s.ctx)
	s.ctx = ctx
	return run()
}

// WithData runs a function with other data in memory, and returns those data as it left them.
func (s *Session) WithData(data *store.Dataset, run func() error) (*store.Dataset, error) {
	own := s.Data
	defer func() { s.Data = own }()
	s.Data = data
	err := run()
	return s.Data, err
}
