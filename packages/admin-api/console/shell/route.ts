import { useLayoutEffect, useState } from 'preact/hooks';
import type { Place } from '../api/documents.js';
import { queryString, type Query } from '../api/http.js';

export type PageName =
  | 'matrix'
  | 'try'
  | 'diagram'
  | 'lint'
  | 'list'
  | 'edit'
  | 'new'
  | 'history'
  | 'transfer'
  | 'find'
  | 'subject'
  | 'resource';

/** The whole route is in the URL's fragment, as `#/edit?model=glob&…`, so that it works at any mount path and with any id. */
export interface Route {
  readonly page: string;
  readonly params: URLSearchParams;
}

let hasUnsavedEdit = false;

export function href(page: PageName, query: Query = {}): string {
  return `#/${page}${queryString(query)}`;
}

export function hrefIn({ model, collection }: Place, page: PageName, query: Query = {}): string {
  return href(page, { model: model.name, collection: collection.name, ...query });
}

/** Navigates without asking about unsaved edits, as after a save or a delete. */
export function go(target: string, how: 'assign' | 'replace' = 'assign'): void {
  hasUnsavedEdit = false;
  location[how](target);
}

export function currentRoute(): Route {
  const [, page = '', query] = /^#\/([^?]*)(.*)$/s.exec(location.hash) ?? [];
  return { page: page || 'matrix', params: new URLSearchParams(query) };
}

export function useRoute(): Route {
  const [route, setRoute] = useState(currentRoute);
  useLayoutEffect(() => {
    window.onhashchange = ({ oldURL }) => {
      if (hasUnsavedEdit && !confirm('Leave without saving your changes?'))
        history.pushState(null, '', new URL(oldURL).hash);
      setRoute(currentRoute());
    };
    window.onbeforeunload = (event: Event) => {
      if (hasUnsavedEdit) event.preventDefault();
    };
  }, []);
  return route;
}

export function useLeaveWarning(isUnsaved: boolean): void {
  useLayoutEffect(() => {
    hasUnsavedEdit = isUnsaved;
    return () => {
      hasUnsavedEdit = false;
    };
  }, [isUnsaved]);
}
