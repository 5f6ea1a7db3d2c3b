import { CircleAlert } from 'lucide-react';
import { Component, type ReactNode } from 'react';
import { Button } from '../ui/controls';
import { Placeholder } from '../ui/states';

/** Keeps the navigation alive when a view fails, as when an upgrade has replaced its script. */
export class ViewBoundary extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override render(): ReactNode {
    if (!this.state.error) return this.props.children;
    const reload = <Button onClick={() => location.reload()}>Reload the page</Button>;
    return (
      <Placeholder icon={CircleAlert} title="This view could not be shown" action={reload}>
        {this.state.error.message}
      </Placeholder>
    );
  }
}
