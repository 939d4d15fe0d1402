//! The GraphiQL page. Its third-party scripts are pinned by version and hash, and come from a CDN or
//! from a local folder.

use actix_web::HttpResponse;
use actix_web::http::header;
use actix_web::web::{self, Bytes};
use serde::Serialize;
use serde_json::{Value, json};

use crate::config::Node;
use crate::model::StartError;

const CDN: &str = "https://cdn.jsdelivr.net/npm";
const SCRIPT: &str = "text/javascript; charset=utf-8";
const STYLE: &str = "text/css; charset=utf-8";

struct Asset {
    package: &'static str,
    version: &'static str,
    file: &'static str,
    sha384: &'static str,
}

/// The same versions as in tests/clients/package.json, whose browser test checks these hashes.
const ASSETS: [Asset; 5] = [
    Asset {
        package: "graphiql",
        version: "3.9.0",
        file: "graphiql.min.css",
        sha384: "QMux00XgRtwRLSYIY3kw2rj1ovk5AuuliAchk+HSQbqdbGFnz9GYuqIlOqxhwCE2",
    },
    Asset {
        package: "react",
        version: "18.3.1",
        file: "umd/react.production.min.js",
        sha384: "DGyLxAyjq0f9SPpVevD6IgztCFlnMF6oW/XQGmfe+IsZ8TqEiDrcHkMLKI6fiB/Z",
    },
    Asset {
        package: "react-dom",
        version: "18.3.1",
        file: "umd/react-dom.production.min.js",
        sha384: "gTGxhz21lVGYNMcdJOyq01Edg0jhn/c22nsx0kyqP0TxaV5WVdsSH1fSDUf5YJj1",
    },
    Asset {
        package: "graphiql",
        version: "3.9.0",
        file: "graphiql.min.js",
        sha384: "8NGfVj4CVlqHajlZj+bPJT4thxPMHMJYn7DWK2CvtopLd02E7qsPHazniBYvVjOO",
    },
    Asset {
        package: "graphql-ws",
        version: "6.4.3",
        file: "umd/graphql-ws.min.js",
        sha384: "J9+RiBNTZnsfSyI26ldex8XUST2gYrMyZYYym2CBSTaJJEZWfTJJO73bUGJPsw+1",
    },
];

/// A tab that GraphiQL opens with.
#[derive(Serialize)]
pub struct Tab {
    pub query: &'static str,
    pub variables: Value,
}

impl Tab {
    pub fn sign_in(variables: Value) -> Self {
        Self { query: include_str!("sign_in.graphql"), variables }
    }
}

#[derive(Clone)]
pub struct Page {
    /// Path, content type and body.
    files: Vec<(String, &'static str, Bytes)>,
    policy: String,
}

impl Page {
    pub fn new(node: &Node, tabs: &[Tab]) -> Result<Self, StartError> {
        let (mut files, mut tags, mut sources) = (Vec::new(), String::new(), String::new());
        for Asset { package, version, file, sha384 } in ASSETS {
            let is_style = file.ends_with(".css");
            let mut url = format!("{CDN}/{package}@{version}/{file}");
            if let Some(folder) = &node.graphiql_assets {
                let path = folder.join(package).join(file);
                let unreadable = |error| {
                    StartError(format!(
                        "BAILIWICK_GRAPHIQL_ASSETS: cannot read {}: {error}",
                        path.display()
                    ))
                };
                url = format!("graphiql/{package}/{file}");
                files.push((
                    format!("/{url}"),
                    if is_style { STYLE } else { SCRIPT },
                    std::fs::read(&path).map_err(unreadable)?.into(),
                ));
            } else {
                sources += &format!(" {url}");
            }
            let checked = format!("integrity=\"sha384-{sha384}\" crossorigin=\"anonymous\"");
            tags += &match is_style {
                true => format!("<link rel=\"stylesheet\" href=\"{url}\" {checked}>\n"),
                false => format!("<script defer src=\"{url}\" {checked}></script>\n"),
            };
        }
        let link = if node.console { r#"<a href="console/">Console</a>"# } else { "" };
        let page = include_str!("page.html")
            .replace("<!-- assets -->", &tags)
            .replace("<!-- console -->", link);
        files.extend([
            ("/".into(), "text/html; charset=utf-8", page.into()),
            ("/graphiql/page.js".into(), SCRIPT, include_str!("page.js").into()),
            ("/graphiql/tabs.json".into(), "application/json", json!(tabs).to_string().into()),
        ]);
        let policy = format!(
            "default-src 'self'; script-src 'self'{sources}; style-src 'self' 'unsafe-inline'{sources}; \
             font-src data:; img-src 'self' data:; frame-ancestors 'none'; base-uri 'none'"
        );
        Ok(Self { files, policy })
    }

    pub fn add_routes(&self, routes: &mut web::ServiceConfig) {
        for (path, content_type, body) in self.files.iter().cloned() {
            let policy = self.policy.clone();
            routes.service(web::resource(path).get(move || {
                let response = HttpResponse::Ok()
                    .content_type(content_type)
                    .insert_header((header::CONTENT_SECURITY_POLICY, policy.as_str()))
                    .insert_header((header::X_CONTENT_TYPE_OPTIONS, "nosniff"))
                    .insert_header((header::CACHE_CONTROL, "no-cache"))
                    .body(body.clone());
                std::future::ready(response)
            }));
        }
    }
}
