//! The console's files. The console is an ordinary client of the API, so nothing here knows who is asking.

use std::borrow::Cow;

use actix_web::http::header::{self, EntityTag, IfNoneMatch};
use actix_web::web::{self, Bytes};
use actix_web::{HttpMessage, HttpRequest, HttpResponse};
use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};
use rust_embed::Embed;
use serde::Serialize;

/// With Trusted Types on and no policy allowed, the browser refuses to make HTML out of any string.
const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; \
    connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; \
    require-trusted-types-for 'script'; trusted-types 'none'";

#[derive(Embed)]
#[folder = "console"]
struct Files;

/// What the console learns of its server before anyone has signed in.
#[derive(Serialize)]
pub struct Site {
    pub graphiql: bool,
    pub samples: Vec<SampleAccount>,
}

/// One of the demo's people.
#[derive(Serialize)]
pub struct SampleAccount {
    pub domain: Option<&'static str>,
    pub email: String,
    pub password: &'static str,
    pub name: &'static str,
    pub part: &'static str,
}

pub fn add_routes(routes: &mut web::ServiceConfig, site: &web::Data<Site>) {
    routes
        .app_data(site.clone())
        // The address is relative, so that it works behind a proxy that adds a prefix.
        .service(web::redirect("/console", "console/"))
        .service(web::resource("/console/site.json").get(describe))
        .service(web::resource("/console/{path:.*}").get(serve));
}

async fn describe(site: web::Data<Site>) -> HttpResponse {
    HttpResponse::Ok().insert_header((header::CACHE_CONTROL, "no-store")).json(&**site)
}

fn content_type(path: &str) -> Option<&'static str> {
    match path.rsplit_once('.')?.1 {
        "html" => Some("text/html; charset=utf-8"),
        "js" => Some("text/javascript; charset=utf-8"),
        "css" => Some("text/css; charset=utf-8"),
        "svg" => Some("image/svg+xml"),
        _ => None,
    }
}

async fn serve(request: HttpRequest, path: web::Path<String>) -> HttpResponse {
    let path = if path.is_empty() { "index.html" } else { &path };
    let Some((content_type, file)) = content_type(path).zip(Files::get(path)) else {
        return HttpResponse::NotFound().finish();
    };
    // A weak ETag, because a proxy that compresses would weaken a strong one.
    let tag = EntityTag::new_weak(BASE64_URL_SAFE_NO_PAD.encode(file.metadata.sha256_hash()));
    let known = request.get_header::<IfNoneMatch>();
    let is_known = matches!(known, Some(IfNoneMatch::Items(tags)) if tags.iter().any(|known| known.weak_eq(&tag)));
    let mut response = if is_known { HttpResponse::NotModified() } else { HttpResponse::Ok() };
    response
        .content_type(content_type)
        .insert_header(header::ETag(tag))
        .insert_header((header::CACHE_CONTROL, "no-cache"))
        .insert_header((header::CONTENT_SECURITY_POLICY, POLICY))
        .insert_header((header::X_CONTENT_TYPE_OPTIONS, "nosniff"))
        .insert_header((header::REFERRER_POLICY, "no-referrer"));
    match file.data {
        _ if is_known => response.finish(),
        Cow::Borrowed(bytes) => response.body(Bytes::from_static(bytes)),
        Cow::Owned(bytes) => response.body(bytes),
    }
}
