%define api.backend table
%include "../recovery-lookaheads/s.y"
