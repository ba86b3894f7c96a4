import { create } from 'zustand';

interface Reports {
  /** The tables whose latest import has warnings that the user has not dismissed. */
  unread: string[];
  /** The table whose report is open. */
  open?: string;
}

export const useReports = create<Reports>(() => ({ unread: [] }));

export const openReport = (id: string | undefined): void => useReports.setState({ open: id });

export function markReport(id: string, isUnread: boolean): void {
  useReports.setState(({ unread }) => ({
    unread: [...unread.filter((other) => other !== id), ...(isUnread ? [id] : [])],
  }));
}
