import { Download } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { AnyVariables, TypedDocumentNode } from 'urql';
import { client, explain } from '../api/client';
import { saveFile } from '../api/files';
import { type DownloadFragment, ExportDocument, type ExportQueryVariables } from '../generated/graphql';
import { Button } from './controls';

interface Props<Data, Variables> {
  readonly query: TypedDocumentNode<Data, Variables>;
  readonly variables: NoInfer<Variables>;
  readonly fileOf: (data: Data) => DownloadFragment | null | undefined;
  readonly children: ReactNode;
}

export function DownloadButton<Data, Variables extends AnyVariables>(
  props: Props<Data, Variables>,
): ReactNode {
  const [isBusy, setBusy] = useState(false);
  const [failure, setFailure] = useState<string>();

  async function download(): Promise<void> {
    setBusy(true);
    setFailure(undefined);
    const { data, error } = await client.query(props.query, props.variables).toPromise();
    setBusy(false);
    const file = data && props.fileOf(data);
    if (file) saveFile(file);
    else setFailure(error ? explain(error) : 'There is no such file any more.');
  }

  return (
    <>
      <Button icon={Download} disabled={isBusy} onClick={() => void download()}>
        {props.children}
      </Button>
      {failure && (
        <p className="notice danger" role="alert">
          {failure}
        </p>
      )}
    </>
  );
}

export function ExportButton({
  children,
  ...variables
}: ExportQueryVariables & { children: ReactNode }): ReactNode {
  return (
    <DownloadButton query={ExportDocument} variables={variables} fileOf={({ twin }) => twin?.export}>
      {children}
    </DownloadButton>
  );
}
