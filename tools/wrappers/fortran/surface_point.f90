  ! One point at a time. `value` is NaN where the surface has none. `value_and_derivatives` writes to the
  ! start of out(:), or to out(dim, :).

  elemental real(c_double) function value_double(self, x, y) result(f)
    class(shinai_surface), intent(in), target :: self
    real(c_double), intent(in) :: x, y
    f = shinai_surface_value(handle_of(self%words), x, y)
  end function value_double

  elemental real(c_double) function value_single(self, x, y) result(f)
    class(shinai_surface), intent(in), target :: self
    real(c_float), intent(in) :: x, y
    f = value_double(self, real(x, c_double), real(y, c_double))
  end function value_single

  pure subroutine jet_double(self, x, y, order, out, stat)
    class(shinai_surface), intent(in), target :: self
    real(c_double), intent(in) :: x, y
    integer, intent(in) :: order
    real(c_double), intent(out), contiguous :: out(:)
    integer, intent(out), optional :: stat
    integer(c_int32_t) :: status
    call shinai_surface_value_and_derivatives_into(handle_of(self%words), x, y, narrow(order), &
        size(out, kind=c_size_t), out, status)
    if (present(stat)) stat = status
    if (status < 0) call fail_at_point(status, size(out, kind=c_size_t), out, present(stat))
  end subroutine jet_double

  pure subroutine jet_single(self, x, y, order, out, stat)
    class(shinai_surface), intent(in), target :: self
    real(c_float), intent(in) :: x, y
    integer, intent(in) :: order
    real(c_double), intent(out), contiguous :: out(:)
    integer, intent(out), optional :: stat
    call jet_double(self, real(x, c_double), real(y, c_double), order, out, stat)
  end subroutine jet_single

  pure subroutine jets_double(self, x, y, order, out, stat)
    class(shinai_surface), intent(in), target :: self
    real(c_double), intent(in) :: x, y
    integer, intent(in) :: order
    real(c_double), intent(out), contiguous :: out(:, :)
    integer, intent(out), optional :: stat
    integer(c_int32_t) :: status
    call shinai_surface_value_and_derivatives_into(handle_of(self%words), x, y, narrow(order), &
        size(out, kind=c_size_t), out, status)
    if (status >= 0) then
      if (size(out, 1, c_size_t) /= shinai_surface_dim(handle_of(self%words))) status = SHINAI_ERROR_BAD_SIZE
    end if
    if (present(stat)) stat = status
    if (status < 0) call fail_at_point(status, size(out, kind=c_size_t), out, present(stat))
  end subroutine jets_double

  pure subroutine jets_single(self, x, y, order, out, stat)
    class(shinai_surface), intent(in), target :: self
    real(c_float), intent(in) :: x, y
    integer, intent(in) :: order
    real(c_double), intent(out), contiguous :: out(:, :)
    integer, intent(out), optional :: stat
    call jets_double(self, real(x, c_double), real(y, c_double), order, out, stat)
  end subroutine jets_single
