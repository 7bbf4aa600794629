package erasure

import (
	"cmp"
	"context"
	"encoding/json"

	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/worker"
)

// erasedFields are the new values of an answer's fields, by name. Nil is null.
type erasedFields map[string]json.RawMessage

func jsonText(text string) json.RawMessage {
	encoded, _ := json.Marshal(text) // a string always can be
	return encoded
}

// eraseInReplays replaces some fields in the stored answers about something. It adds none that an
// answer lacks.
func eraseInReplays(ctx context.Context, deps worker.Deps, aboutID string, fields func(*store.Session) (erasedFields, error)) error {
	return worker.Each(ctx, deps, store.ReplaysAbout(aboutID), func(replay *store.Replay) error {
		return worker.Rewrite(ctx, deps, store.Replays.Of(replay), func(s *store.Session, replay *store.Replay) error {
			var body map[string]json.RawMessage
			erased, err := fields(s)
			if err = cmp.Or(err, json.Unmarshal(replay.Body, &body)); err != nil || erased == nil {
				return err
			}
			for name, value := range erased {
				if body[name] != nil {
					body[name] = value
				}
			}
			replay.Body, err = json.Marshal(body)
			store.Replays.Put(s, replay)
			return err
		})
	})
}
