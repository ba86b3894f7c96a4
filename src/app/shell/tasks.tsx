import { create } from 'zustand';
import { isAbort } from '../../lib/abort';
import { Progress } from '../../ui/Progress';

interface Task {
  doing: string;
  share?: number;
  controller: AbortController;
}

const useTasks = create<Task[]>(() => []);

export type TaskWork = (signal: AbortSignal, progress: (share: number) => void) => Promise<void>;

/** Runs work that belongs to no cell, with progress and Cancel at the top of the page. A cancel is no failure. */
export async function runTask(doing: string, work: TaskWork): Promise<void> {
  // A double click asks once.
  if (useTasks.getState().some((task) => task.doing === doing)) return;
  const controller = new AbortController();
  const change = (edit: (tasks: Task[]) => Task[]) => useTasks.setState(edit, true);
  change((tasks) => [...tasks, { doing, controller }]);
  try {
    await work(controller.signal, (share) =>
      change((tasks) => tasks.map((task) => (task.controller === controller ? { ...task, share } : task))),
    );
  } catch (error) {
    if (!isAbort(error)) throw error;
  } finally {
    change((tasks) => tasks.filter((task) => task.controller !== controller));
  }
}

export function Tasks() {
  return useTasks().map(({ controller, ...task }, index) => (
    <Progress key={index} {...task} onCancel={() => controller.abort()} />
  ));
}
