import './paper.css';
import { Printer } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { createPortal, flushSync } from 'react-dom';
import { Button } from '../ui/controls';

interface Props {
  readonly label: string;
  /** Whether the browser's own Print command prints this too. One button a page may say so. */
  readonly isDefault?: boolean;
  readonly children: ReactNode;
}

/** Prints its children in place of the page. They can be thousands of lines, and are only drawn then. */
export function PrintButton({ label, isDefault = false, children }: Props): ReactNode {
  const [isChosen, setChosen] = useState(false);
  const [isPrinting, setPrinting] = useState(false);
  useEffect(() => {
    const prepare = (): void => flushSync(() => setPrinting(true));
    const forget = (): void => {
      setChosen(false);
      setPrinting(false);
    };
    addEventListener('beforeprint', prepare);
    addEventListener('afterprint', forget);
    return () => {
      removeEventListener('beforeprint', prepare);
      removeEventListener('afterprint', forget);
    };
  }, []);

  function printChildren(): void {
    flushSync(() => setChosen(true));
    print();
  }

  return (
    <>
      <Button icon={Printer} onClick={printChildren}>
        {label}
      </Button>
      {(isChosen || (isDefault && isPrinting)) &&
        createPortal(<div className={isChosen ? 'paper chosen' : 'paper'}>{children}</div>, document.body)}
    </>
  );
}
