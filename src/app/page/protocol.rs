//! What the page asks, and what it is told. `web/page/src/protocol.ts` has the same types.

use super::message::Message;
use crate::language::calculator::Article;
use crate::language::render::Typeset;
use serde::{Deserialize, Serialize};

#[derive(Deserialize)]
#[serde(tag = "type", rename_all = "snake_case")]
pub(super) enum Request {
    Run {
        line: String,
    },
    /// Runs what [`Reply::Changes`] gave.
    Restore {
        script: String,
    },
    RestoreAnswer {
        script: String,
    },
    /// The text on each side of the cursor.
    Suggest {
        before: String,
        after: String,
    },
    /// Cuts the script in the bytes into what would be typed as entries.
    Split {
        name: String,
    },
    Help,
    /// Runs a line as a script would, so that the terminal's transcripts can be compared.
    Transcribe {
        line: String,
    },
    /// Keeps the bytes, for statements and matching to read.
    File {
        name: String,
    },
    Match(MatchRequest),
}

#[derive(Deserialize)]
pub(super) struct MatchRequest {
    pub(super) file: String,
    pub(super) against: Option<String>,
    pub(super) totals: String,
    /// The flags of `horner match`.
    pub(super) options: String,
}

#[derive(Serialize)]
#[serde(tag = "type", rename_all = "snake_case")]
pub(super) enum Reply<'a> {
    Result(Typeset),
    /// That of the result before.
    Working(Typeset),
    Note(Message),
    Error(Message),
    /// What a statement did to the definitions.
    Changes {
        script: String,
    },
    Answer {
        script: String,
    },
    Clear,
    /// A file for the browser to save.
    Download {
        name: &'a str,
    },
    Suggestion(Suggestion),
    Lines {
        lines: Vec<String>,
    },
    Help {
        articles: Vec<Article>,
        options: Vec<[String; 2]>,
    },
    /// A sentence of a report on matching, and the rows that it names.
    Finding {
        kind: &'a str,
        headline: &'a str,
        rows: Vec<&'a str>,
    },
    Table {
        columns: Vec<String>,
        numeric: Vec<bool>,
        rows: Vec<TableRow<'a>>,
    },
}

#[derive(Default, Serialize)]
pub(super) struct Suggestion {
    /// The end of the text before the cursor, which a completion replaces.
    pub(super) stem: String,
    pub(super) completions: Vec<String>,
    pub(super) signature: Option<String>,
    pub(super) preview: Option<Typeset>,
}

#[derive(Serialize)]
pub(super) struct TableRow<'a> {
    pub(super) line: usize,
    pub(super) cells: &'a [String],
    /// The numbers of the targets that it serves.
    pub(super) targets: &'a str,
    pub(super) forced: &'a str,
}

pub(super) struct Outlet<'a>(pub(super) &'a mut dyn FnMut(&str, &[u8]));

impl Outlet<'_> {
    pub(super) fn send(&mut self, reply: &Reply) {
        self.send_with(reply, &[]);
    }

    pub(super) fn download(&mut self, name: &str, bytes: &[u8]) {
        self.send_with(&Reply::Download { name }, bytes);
    }

    fn send_with(&mut self, reply: &Reply, bytes: &[u8]) {
        self.0(&serde_json::to_string(reply).expect("a reply has no maps, and so is JSON"), bytes);
    }
}
