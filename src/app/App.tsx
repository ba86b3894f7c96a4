import { lazy, Suspense } from 'react';
import { ErrorBoundary } from '../ui/ErrorBoundary';
import { DropTarget } from './import/DropTarget';
import { useRoute } from './route';
import { StartPage } from './start/StartPage';

// The start page paints without the engine, the cells or the charts.
const NotebookPage = lazy(async () => ({ default: (await import('./notebook/NotebookPage')).NotebookPage }));

export function App() {
  const route = useRoute();
  return (
    <ErrorBoundary subject="This page" resetKey={route}>
      <DropTarget />
      <Suspense>
        {route.page === 'notebook' ? <NotebookPage key={route.id} id={route.id} /> : <StartPage />}
      </Suspense>
    </ErrorBoundary>
  );
}
