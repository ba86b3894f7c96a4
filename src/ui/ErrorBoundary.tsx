import { Component, type ReactNode } from 'react';
import { messageOf } from '../lib/abort';
import { Notice } from './Notice';

interface Props {
  /** Names what failed, such as "This cell". */
  subject: string;
  /** The children get another try when this changes. */
  resetKey?: unknown;
  children: ReactNode;
}

/** Keeps a fault in drawing one part from blanking the page. */
export class ErrorBoundary extends Component<Props, { message?: string }> {
  override state: { message?: string } = {};

  static getDerivedStateFromError(error: unknown) {
    return { message: messageOf(error) };
  }

  override componentDidUpdate({ resetKey }: Props) {
    if (this.state.message !== undefined && resetKey !== this.props.resetKey)
      this.setState({ message: undefined });
  }

  override render() {
    if (this.state.message === undefined) return this.props.children;
    return (
      <Notice tone="error">
        {this.props.subject} could not be shown: {this.state.message}
      </Notice>
    );
  }
}
