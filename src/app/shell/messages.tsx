import { X } from 'lucide-react';
import { create } from 'zustand';
import { messageOf } from '../../lib/abort';
import { Button, IconButton } from '../../ui/Button';
import { Notice } from '../../ui/Notice';
import { useRoute } from './route';
import { Tasks } from './tasks';

interface Message {
  tone: 'info' | 'warning' | 'error';
  text: string;
  remedy?: { label: string; run: () => void };
}

/** What concerns the whole page and no one cell. Each stays until it is dismissed, or its notebook is left. */
export const useMessages = create<Message[]>(() => []);

useRoute.subscribe(
  (_route, left) =>
    left.page !== 'start' && useMessages.setState((all) => all.filter(({ remedy }) => remedy), true),
);

export function tell(tone: Message['tone'], text: string, remedy?: Message['remedy']): void {
  useMessages.setState(
    (messages) => [...messages.filter((message) => message.text !== text), { tone, text, remedy }],
    true,
  );
}

/** Starts work that nothing waits for, and shows its failure after `heading`. */
export function attempt(heading: string, work: Promise<unknown>): void {
  work.catch((error: unknown) => tell('error', `${heading}: ${messageOf(error)}`));
}

export function Messages() {
  const dismiss = (message: Message) =>
    useMessages.setState((all) => all.filter((other) => other !== message), true);
  const notices = useMessages().map((message) => (
    <Notice
      key={message.text}
      tone={message.tone}
      actions={
        <>
          {message.remedy && (
            <Button onClick={() => (dismiss(message), message.remedy?.run())}>{message.remedy.label}</Button>
          )}
          <IconButton label="Dismiss" icon={X} onClick={() => dismiss(message)} />
        </>
      }
    >
      {message.text}
    </Notice>
  ));
  return (
    <>
      {notices}
      <Tasks />
    </>
  );
}
