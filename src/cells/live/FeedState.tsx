import { countOf } from '../../lib/format';
import { formatMoment } from '../../live/clock';
import type { FeedStatus } from '../../live/source';
import styles from './Live.module.css';

export function FeedState({ doing, status }: { doing: string; status: FeedStatus }) {
  const { state, rows, lastArrival } = status;
  return (
    <p className={styles.state} data-state={state}>
      <span>
        <b role="status">{doing}</b> · {countOf(rows, 'row')} received
        {lastArrival !== undefined && ` · last at ${formatMoment(lastArrival)}`}
      </span>
    </p>
  );
}
