import { create } from 'zustand';
import { useRoute } from '../shell/route';

interface Reports {
  /** The tables whose latest import has warnings that the user has not dismissed. */
  unread: string[];
  /** The table whose report is open. */
  open?: string;
}

export const useReports = create<Reports>(() => ({ unread: [] }));

// Its table keeps a mark in the sidebar.
useRoute.subscribe(
  (_route, left) => left.page !== 'start' && useReports.setState({ unread: [], open: undefined }),
);

export const openReport = (id: string | undefined): void => useReports.setState({ open: id });

export function markReport(id: string, isUnread: boolean): void {
  useReports.setState(({ unread }) => ({
    unread: [...unread.filter((other) => other !== id), ...(isUnread ? [id] : [])],
  }));
}
