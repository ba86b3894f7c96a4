import { useState, type ChangeEvent, type KeyboardEvent } from 'react';

/**
 * Props for a text input that reports its text on Enter or on leaving, so that nothing reruns on each keystroke.
 * `commit` returns a message to refuse the text, which then stays in the input. Escape restores the value.
 */
export function useDraft(value: string, commit: (text: string) => string | void) {
  const [draft, setDraft] = useState<{ text: string; fault?: string }>();
  const finish = () => {
    if (!draft) return;
    const fault = draft.text === value ? undefined : commit(draft.text);
    setDraft(fault ? { ...draft, fault } : undefined);
  };
  const props = {
    value: draft?.text ?? value,
    'aria-invalid': Boolean(draft?.fault),
    onChange: ({ target }: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>) =>
      setDraft({ text: target.value.replaceAll('\n', ' ') }),
    onBlur: finish,
    onKeyDown: (event: KeyboardEvent) => {
      if (event.key === 'Enter' && event.target instanceof HTMLTextAreaElement) event.preventDefault();
      if (event.key === 'Enter') finish();
      if (event.key === 'Escape') setDraft(undefined);
    },
  };
  return { props, fault: draft?.fault };
}
