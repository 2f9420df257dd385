; The variables that NadaNet's modules share. entries.s and control.s define them.

        .include "protocol.inc"
        .include "nadanet.inc"

        .global parameters, request, reply, peer
        .global flags, patron, ticket, queries_left, retry_pauses

DEFAULT_TIMEOUT = 50
RETRY_PAUSES    = 13            ; of 1.26 ms; with the failed attempt they make a round
QUERIES         = 9             ; an ASK gives up after so many waits with no sign of its server

arg_machine     = parameters + Parameter::machine
arg_address     = parameters + Parameter::address
arg_length      = parameters + Parameter::length
arg_local       = parameters + Parameter::local
arg_rounds      = parameters + Parameter::rounds
arg_timeout     = parameters + Parameter::timeout
accept_class    = parameters + Parameter::accept_class
accept_limit    = parameters + Parameter::accept_limit
accept_local    = parameters + Parameter::accept_local
result          = parameters + Parameter::result
caller          = parameters + Parameter::caller

request_kind        = request + Request::kind
request_sender      = request + Request::sender
request_destination = request + Request::destination
request_sequence    = request + Request::sequence
request_address     = request + Request::address
request_length      = request + Request::length

reply_phase         = reply + Reply::phase
reply_value         = reply + Reply::value
