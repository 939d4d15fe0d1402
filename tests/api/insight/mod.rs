mod api_tokens;
mod audit;
mod holders;
mod live;
mod preview;
