import type { ReactNode } from 'react';
import { changeToken, token } from '../api/token';
import { Button, InputField } from '../ui/controls';
import { onSubmit } from '../ui/form';

export function SignIn(): ReactNode {
  return (
    <main className="sign-in">
      <form className="card" onSubmit={onSubmit((form) => changeToken(form.text('token')))}>
        <img src="logo.svg" alt="" width={40} height={40} />
        <h1>Sign in to Sparetwin</h1>
        <p className="muted">
          This planner needs an access token. A viewer’s token shows everything; an operator’s can also make
          changes.
        </p>
        {token && (
          <p className="notice danger" role="alert">
            That token was not accepted.
          </p>
        )}
        <InputField
          label="Access token"
          hint="It is kept until you close this tab."
          name="token"
          type="password"
          pattern="[ -~]+"
          title="A token has only ASCII letters, digits and signs."
          required
          autoFocus
        />
        <Button type="submit" look="primary">
          Sign in
        </Button>
      </form>
    </main>
  );
}
