package random

import "testing"

func TestRehearsalEndsWhereTheDrawsDo(t *testing.T) {
	draw := func(s *Stream) {
		for i := range 700 {
			s.Normal()
			if s.Uniform(); i%50 == 0 {
				s.Chi2(float64(i + 1))
			}
		}
	}
	recording := New(1).Recording()
	draw(recording)
	script := recording.Cut()
	for seed := range uint64(50) {
		drawn, rehearsed := New(seed), New(seed)
		draw(drawn)
		if rehearsed.Rehearse(script); *rehearsed != *drawn {
			t.Fatalf("seed %d: the rehearsal ends elsewhere", seed)
		}
	}
}
