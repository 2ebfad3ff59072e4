package session

import (
	"context"
)

// Afresh runs a function as if mish had just started, but with the same screen and logs. Afterwards the data,
// results, macros, programs, settings and random stream are as they were.
func (s *Session) Afresh(run func() error) error {
	own := *s
	defer func() {
		s.frame.removeTempFiles()
		*s = own
	}()
	*s = *New(own.config)
	s.ctx, s.depth, s.output, s.conversation, s.scratch = own.ctx, own.depth, own.output, own.conversation, own.scratch
	s.Settings.LineSize, s.Settings.Processors = own.Settings.LineSize, own.Settings.Processors
	return run()
}

// CanPause reports whether Pause would wait.
func (s *Session) CanPause() bool { return s.conversation != nil && !s.quiet }

// Trial is what a user did during PauseOnCopy.
type Trial struct{ RanCommands, ChangedData bool }

// PauseOnCopy is Pause, but what the user types works on a copy of the session, which is then dropped.
func (s *Session) PauseOnCopy(prompt string) (Trial, error) {
	if !s.CanPause() {
		return Trial{}, nil
	}
	own := *s
	defer func() {
		own.serial = s.serial
		*s = own
	}()
	*s = *own.copy()
	data, watched := s.Data, &watchedConversation{Conversation: s.conversation}
	data.Changed, s.conversation = false, watched
	err := s.Pause(prompt)
	return Trial{RanCommands: watched.ranCommands, ChangedData: s.Data != data || data.Changed}, err
}

type watchedConversation struct {
	Conversation
	ranCommands bool
}

func (w *watchedConversation) Interruptible(outer context.Context, run func(ctx context.Context) error) error {
	w.ranCommands = true
	return w.Conversation.Interruptible(outer, run)
}
