package random

// Script is the kinds of draw that some computation made, without their values. Which uniforms a draw takes depends
// only on its kind and on the stream, so a script tells where the same computation will end from any other state.
type Script []repeated

// repeated is a run of like draws.
type repeated struct {
	kind  drawKind
	shape float64 // of a gamma
	count int
}

type drawKind int

const (
	uniformDraw drawKind = iota // and whatever else is not told apart
	normalDraw
	gammaDraw
)

// Uniforms returns the script followed by so many uniforms.
func (s Script) Uniforms(count int) Script { return append(s, repeated{uniformDraw, 0, count}) }

// Normals returns the script followed by so many normals.
func (s Script) Normals(count int) Script { return append(s, repeated{normalDraw, 0, count}) }

// Chi2 returns the script followed by a chi-squared draw.
func (s Script) Chi2(df float64) Script { return append(s, repeated{gammaDraw, df / 2, 1}) }

// tape is a Script being written.
type tape struct {
	script Script
	owed   int // less the stream's left, the uniforms that are not yet in the script
}

// Recording returns a copy of the stream that keeps a Script.
func (s *Stream) Recording() *Stream {
	recording := *s
	recording.tape = &tape{owed: s.left}
	return &recording
}

// Plain returns the stream's state, without any recording.
func (s *Stream) Plain() Stream {
	plain := *s
	plain.tape = nil
	return plain
}

// Cut returns the Script of a Recording since the last Cut.
func (s *Stream) Cut() (script Script) {
	s.write(repeated{})
	script, s.tape.script = s.tape.script, nil
	return script
}

// write adds the uniforms that were taken meanwhile, and then a draw.
func (s *Stream) write(draw repeated) {
	t := s.tape
	for _, run := range [...]repeated{{count: t.owed - s.left}, draw} {
		if last := len(t.script) - 1; last >= 0 && t.script[last].kind == run.kind && t.script[last].shape == run.shape {
			t.script[last].count += run.count
		} else if run.count > 0 {
			t.script = append(t.script, run)
		}
	}
	t.owed = s.left
}

// taped makes one draw, and writes it down as one.
func (s *Stream) taped(kind drawKind, shape float64) (x float64) {
	s.write(repeated{kind, shape, 1})
	t := s.tape
	if s.tape = nil; kind == normalDraw {
		x = s.Normal()
	} else {
		x = s.Gamma(shape)
	}
	s.tape, t.owed = t, s.left
	return x
}

// Rehearse moves the stream on as the script's draws would.
func (s *Stream) Rehearse(script Script) {
	for _, run := range script {
		switch run.kind {
		case uniformDraw:
			s.skip(run.count)
		case normalDraw:
			for range run.count {
				s.skipNormal()
			}
		case gammaDraw:
			for range run.count {
				s.Gamma(run.shape)
			}
		}
	}
}

func (s *Stream) skip(uniforms int) {
	for uniforms > s.left {
		uniforms -= s.left
		s.refill()
	}
	s.left -= uniforms
}
