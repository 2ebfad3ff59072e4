package repl

import (
	"context"
	"flag"
	"fmt"
	"hash/maphash"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

var sequences = flag.Int("sequences", 16, "how many random sequences of commands TestSequences runs")

// TestSequences runs random commands, many of which are wrong for the data that they meet. Each is first stopped at
// ever later points, by Ctrl-C or by a panic. A failure must leave data and files as they were, and a success sound.
func TestSequences(t *testing.T) {
	const length = 50
	count := tally{successes: map[string]int{}}
	for seed := range *sequences {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			q := newSequence(t, seed, &count)
			for range length {
				q.step(q.nextCommand())
			}
		})
	}
	unused := slices.DeleteFunc(slices.Concat(ordinaryCommands, plainDataCommands, miCommands, fileCommands), func(c string) bool { return count.successes[c] > 0 })
	t.Logf("%d commands: %d errors, %d interruptions, %d panics; %d checks of mi data\nnever succeeded: %q",
		count.commands, count.errors, count.interruptions, count.panics, count.checks, unused)
	if count.commands >= 10*length && min(count.errors, count.interruptions, count.panics, count.checks) < count.commands/10 {
		t.Error("the sequences no longer try much")
	}
}

type tally struct {
	commands, errors, interruptions, panics, checks int
	successes                                       map[string]int // by template
}

// tripwire is a session's context and output. It goes off once, when they have been used a number of times.
type tripwire struct {
	context.Context
	left    atomic.Int64
	goOff   func()
	isWrite bool // that set it off
}

func (w *tripwire) touch(isWrite bool) {
	if w.left.Add(-1) == 0 {
		w.isWrite = isWrite
		w.goOff()
	}
}

func (w *tripwire) Err() error { w.touch(false); return w.Context.Err() }

// Value is also reached from derived contexts, and so from other goroutines. The key of package context is an *int.
func (w *tripwire) Value(key any) any {
	if _, isInternal := key.(*int); !isInternal {
		w.touch(false)
	}
	return w.Context.Value(key)
}

type sequence struct {
	*testing.T
	*tally
	random  *rand.Rand
	session *session.Session
	wire    *tripwire
	hashes  maphash.Seed
	script  []string
	names   int  // of new variables and files
	isStale bool // an ordinary command may have changed mi data since their last update
}

func newSequence(t *testing.T, seed int, count *tally) *sequence {
	t.Chdir(t.TempDir())
	q := &sequence{T: t, tally: count, random: rand.New(rand.NewPCG(uint64(seed), 1)), wire: new(tripwire), hashes: maphash.MakeSeed()}
	abandonFrom := seed / 4 % 2 // 1 as at the prompt with large data
	q.session = process{stdout: q, getenv: func(string) string { return "" }, abandonFrom: abandonFrom}.newSession()
	t.Cleanup(q.session.Close)
	q.script = []string{preparation(seed)}
	mustRun(t, q.session, "%s", q.script[0])
	return q
}

func (q *sequence) Write(text []byte) (int, error) { q.wire.touch(true); return len(text), nil }

func (q *sequence) fail(what string, args ...any) {
	q.Helper()
	q.Fatalf("%s\nafter:\n%s", fmt.Sprintf(what, args...), strings.Join(q.script, "\n"))
}

const injected = "an injected fault"

// try runs a command with the tripwire set, and reports whether it went off.
func (q *sequence) try(command string, patience int, isPanic bool) (wentOff bool, err error) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	wire := &tripwire{Context: ctx, goOff: cancel}
	if isPanic {
		wire.goOff = func() { panic(injected) }
	}
	wire.left.Store(int64(patience))
	q.wire = wire
	err = q.session.Guard(wire, func() error {
		defer func() { wentOff = wire.left.Swap(-1) <= 0 && patience > 0 }()
		return runCommands(q.session, []string{command})
	})
	// A panic while a workbook is changed counts as damage to it, since the library panics on some.
	isFault := rc.Of(err) == rc.Internal || wentOff && isPanic && strings.Contains(command, "sheet(") && err != nil
	if isFault != (wentOff && isPanic) {
		q.fail("at use %d of the context or output, a panic (%t) gave: %v", patience, wentOff && isPanic, err)
	}
	return wentOff, err
}

func (q *sequence) step(template, command string) {
	q.script = append(q.script, command)
	q.commands++
	before, imputations := q.state(), q.imputations()
	for patience := 2 + q.random.IntN(2); ; patience += 1 + q.random.IntN(patience) {
		isPanic, stream := q.random.IntN(3) == 0, *q.session.Random()
		var data *store.Dataset
		if isPanic {
			data = q.session.Data.Clone()
		}
		wentOff, err := q.try(command, patience, isPanic)
		after := q.state()
		switch changed := before.differences(after); {
		case err == nil:
			q.checkSuccess(template, imputations, !maps.Equal(before.files, after.files))
			return
		case changed != nil && wentOff && isPanic && q.wire.isWrite:
			// The fault came while the command reported its work, which must then be all done.
			if q.panics++; maps.Equal(before.files, after.files) {
				q.session.Data, *q.session.Random() = data, stream
				if _, err := q.try(command, 0, false); err == nil {
					if rest := after.differences(q.state()); rest != nil {
						q.fail("a panic at use %d left half a change: %q", patience, rest)
					}
					q.checkSuccess(template, imputations, false)
					return
				}
			}
			q.isStale = true
			return
		case changed != nil:
			q.fail("stopped at use %d (%t), it changed %q and gave: %v", patience, wentOff, changed, err)
		case !wentOff:
			q.errors++
			q.script[len(q.script)-1] = "capture " + command
			return
		case isPanic:
			q.panics++
		default:
			q.interruptions++
		}
	}
}

// state is all that a failure must leave alone, with hashes for cells and files.
type state struct {
	data  map[string]string
	files map[string]uint64

	sample     string // names e(sample), which may change only together with e()
	sampleHash uint64
}

func (q *sequence) state() state {
	data := q.session.Data
	chars := slices.Clone(data.Chars)
	chars.Set("_mi_update", "") // a time
	s := state{files: map[string]uint64{}, data: map[string]string{
		"the size": fmt.Sprint(data.Len()), "the names": fmt.Sprint(data.Names()), "the sort order": fmt.Sprint(data.SortedBy),
		"the labels": fmt.Sprint(data.Label, data.ValueLabels), "the characteristics": fmt.Sprint(chars), "c(changed)": fmt.Sprint(data.Changed),
		"c(filename)": data.File,
	}}
	for _, v := range data.Variables() {
		s.data[v.Name()] = fmt.Sprint(v.Type(), v.Format, v.Label, v.ValueLabel, v.Chars, q.hash(v))
	}
	if s.sample = q.session.E.Text("sample"); data.Hidden(s.sample) != nil {
		s.sampleHash = q.hash(data.Hidden(s.sample))
	}
	paths, _ := filepath.Glob("*")
	for _, path := range paths {
		content, _ := os.ReadFile(path) // a folder has none
		s.files[path] = maphash.Bytes(q.hashes, content)
	}
	return s
}

func (q *sequence) hash(v *store.Variable) uint64 {
	var h maphash.Hash
	h.SetSeed(q.hashes)
	for row := range v.Len() {
		maphash.WriteComparable(&h, cellAt(v, row))
	}
	return h.Sum64()
}

func (s state) differences(other state) []string {
	changed := append(differingKeys(s.data, other.data), differingKeys(s.files, other.files)...)
	if s.sample == other.sample && s.sampleHash != other.sampleHash {
		changed = append(changed, "e(sample)")
	}
	return changed
}

func differingKeys[V comparable](a, b map[string]V) (keys []string) {
	all := maps.Clone(a)
	maps.Copy(all, b)
	for _, key := range slices.Sorted(maps.Keys(all)) {
		if a[key] != b[key] {
			keys = append(keys, key)
		}
	}
	return keys
}
