  ! Values and integrals. `eval` and `integral` are for a curve of one coordinate.

  real(c_double) function eval_one(self, x, derivative, stat, errmsg) result(y)
    class(shinai_curve), intent(in), target :: self
    real(c_double), intent(in) :: x
    integer, intent(in), optional :: derivative
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double) :: values(1)
    integer :: status
    ! The common case spares the array temporaries.
    status = SHINAI_ERROR_BAD_SIZE
    if (shinai_curve_dim(handle_of(self%words)) == 1) &
      status = shinai_curve_eval(handle_of(self%words), 1_c_size_t, [x], or_default(derivative, 0), values)
    if (present(stat)) stat = status
    if (status /= SHINAI_OK) values = eval_many(self, [x], derivative, stat, errmsg)
    y = values(1)
  end function eval_one

  function eval_many(self, x, derivative, stat, errmsg) result(y)
    class(shinai_curve), intent(in), target :: self
    real(c_double), intent(in) :: x(:)
    integer, intent(in), optional :: derivative
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double) :: y(size(x))
    if (self%dim() > 1) then
      y = not_a_number
      call conclude_with(SHINAI_ERROR_BAD_SIZE, 'the curve has several coordinates: use point', stat, errmsg)
    else
      call evaluate(self, x, derivative, length(1), y, stat, errmsg)
    end if
  end function eval_many

  ! y(dim)
  function point_one(self, x, derivative, stat, errmsg) result(y)
    class(shinai_curve), intent(in), target :: self
    real(c_double), intent(in) :: x
    integer, intent(in), optional :: derivative
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: y(:)
    allocate (y(self%dim()))
    call evaluate(self, [x], derivative, size(y, 1, c_size_t), y, stat, errmsg)
  end function point_one

  ! y(dim, size(x))
  function point_many(self, x, derivative, stat, errmsg) result(y)
    class(shinai_curve), intent(in), target :: self
    real(c_double), intent(in) :: x(:)
    integer, intent(in), optional :: derivative
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: y(:, :)
    allocate (y(self%dim(), size(x)))
    call evaluate(self, x, derivative, size(y, 1, c_size_t), y, stat, errmsg)
  end function point_many

  ! Writes to the caller's y(size(x)) or y(dim, size(x)), which an error leaves as it was.
  subroutine eval_into(self, x, y, derivative, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    real(c_double), intent(in) :: x(:)
    real(c_double), intent(inout), target :: y(..)
    integer, intent(in), optional :: derivative
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(arguments) :: given
    real(c_double), pointer, contiguous :: in_place(:)
    real(c_double), allocatable :: packed(:)
    integer(c_size_t) :: m
    integer :: status
    m = size(x, kind=c_size_t)
    if (.not. self%is_empty()) call given%require_shape('y', shape(y, c_size_t), [length(self%dim()), m])
    if (rank(y) < 1 .or. rank(y) > 2) call given%refuse(SHINAI_ERROR_BAD_SIZE, 'y must have rank 1 or 2')
    if (given%is_refused(stat, errmsg)) return
    if (size(y) > 0 .and. is_contiguous(y)) then
      call c_f_pointer(c_loc(y), in_place, [size(y, kind=c_size_t)])
      status = shinai_curve_eval(self%handle(), m, x, or_default(derivative, 0), in_place)
    else
      ! gfortran does not pack a section that comes through `select rank`.
      allocate (packed(size(y)))
      status = shinai_curve_eval(self%handle(), m, x, or_default(derivative, 0), packed)
      select rank (y)
      rank (1)
        if (status >= 0) y = packed
      rank (2)
        if (status >= 0) y = reshape(packed, shape(y))
      end select
    end if
    call conclude_use(self%words, status, stat, errmsg)
  end subroutine eval_into

  subroutine evaluate(self, x, derivative, dim, y, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    real(c_double), intent(in) :: x(:)
    integer, intent(in), optional :: derivative
    integer(c_size_t), intent(in) :: dim
    real(c_double), intent(out) :: y(dim, size(x))
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    integer :: status
    status = shinai_curve_eval(self%handle(), size(x, kind=c_size_t), x, or_default(derivative, 0), y)
    if (status < 0) y = not_a_number
    call conclude_use(self%words, status, stat, errmsg)
  end subroutine evaluate

  real(c_double) function uncertainty_one(self, x, derivative, stat, errmsg) result(error)
    class(shinai_curve), intent(in), target :: self
    real(c_double), intent(in) :: x
    integer, intent(in), optional :: derivative
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double) :: errors(1)
    errors = uncertainty_many(self, [x], derivative, stat, errmsg)
    error = errors(1)
  end function uncertainty_one

  function uncertainty_many(self, x, derivative, stat, errmsg) result(errors)
    class(shinai_curve), intent(in), target :: self
    real(c_double), intent(in) :: x(:)
    integer, intent(in), optional :: derivative
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double) :: errors(size(x))
    integer :: status
    errors = not_a_number
    status = shinai_curve_uncertainty(self%handle(), size(x, kind=c_size_t), x, or_default(derivative, 0), errors)
    call conclude_use(self%words, status, stat, errmsg)
  end function uncertainty_many

  real(c_double) function integral(self, from, to, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    real(c_double), intent(in) :: from, to
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double) :: values(1)
    values = not_a_number
    if (self%dim() > 1) then
      call conclude_with(SHINAI_ERROR_BAD_SIZE, 'the curve has several coordinates: use integrals', stat, errmsg)
    else
      call conclude_use(self%words, shinai_curve_integral(self%handle(), from, to, values), stat, errmsg)
    end if
    integral = values(1)
  end function integral

  ! One for each coordinate.
  function integrals(self, from, to, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    real(c_double), intent(in) :: from, to
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: integrals(:)
    allocate (integrals(self%dim()), source=not_a_number)
    call conclude_use(self%words, shinai_curve_integral(self%handle(), from, to, integrals), stat, errmsg)
  end function integrals

  ! By default `level` is 0 and `coordinate` is 1.
  function roots(self, level, coordinate, stat, errmsg) result(x)
    class(shinai_curve), intent(in), target :: self
    real(c_double), intent(in), optional :: level
    integer, intent(in), optional :: coordinate
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: x(:)
    real(c_double) :: height
    integer(c_size_t) :: d
    integer(c_size_t) :: n
    integer :: status
    n = 0
    allocate (x(0))
    if (.not. has_coordinate(self, coordinate, d, stat, errmsg)) return
    height = 0
    if (present(level)) height = level
    status = shinai_curve_roots(self%handle(), d, height, 0_c_size_t, count=n)
    deallocate (x)
    allocate (x(n))
    if (n > 0) status = shinai_curve_roots(self%handle(), d, height, n, x)
    call conclude_use(self%words, status, stat, errmsg)
  end function roots

  real(c_double) function inverse_one(self, y, coordinate, stat, errmsg) result(x)
    class(shinai_curve), intent(in), target :: self
    real(c_double), intent(in) :: y
    integer, intent(in), optional :: coordinate
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double) :: found(1)
    found = inverse_many(self, [y], coordinate, stat, errmsg)
    x = found(1)
  end function inverse_one

  function inverse_many(self, y, coordinate, stat, errmsg) result(x)
    class(shinai_curve), intent(in), target :: self
    real(c_double), intent(in) :: y(:)
    integer, intent(in), optional :: coordinate
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double) :: x(size(y))
    integer(c_size_t) :: d
    x = not_a_number
    if (.not. has_coordinate(self, coordinate, d, stat, errmsg)) return
    call conclude_use(self%words, shinai_curve_inverse(self%handle(), d, size(y, kind=c_size_t), y, x), stat, errmsg)
  end function inverse_many

  subroutine extrema(self, x, y, kinds, coordinate, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    real(c_double), allocatable, intent(out) :: x(:)
    real(c_double), allocatable, intent(out), optional :: y(:)
    integer, allocatable, intent(out), optional :: kinds(:)
    integer, intent(in), optional :: coordinate
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: values(:)
    integer(c_int32_t), allocatable :: codes(:)
    integer(c_size_t) :: d
    logical :: is_valid
    integer(c_size_t) :: n
    integer :: status
    n = 0
    is_valid = has_coordinate(self, coordinate, d, stat, errmsg)
    if (is_valid) status = shinai_curve_extrema(self%handle(), d, 0_c_size_t, count=n)
    allocate (x(n), values(n), codes(n))
    if (n > 0) status = shinai_curve_extrema(self%handle(), d, n, x, values, codes)
    if (present(y)) call move_alloc(values, y)
    if (present(kinds)) kinds = codes
    if (is_valid) call conclude_use(self%words, status, stat, errmsg)
  end subroutine extrema

  ! `d` counts from 0.
  logical function has_coordinate(self, coordinate, d, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    integer, intent(in), optional :: coordinate
    integer(c_size_t), intent(out) :: d
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    integer(c_size_t) :: last
    d = int(or_default(coordinate, 1), c_size_t) - 1
    last = max(self%dim(), 1)
    has_coordinate = d >= 0 .and. d < last
    if (has_coordinate) return
    call conclude_with(SHINAI_ERROR_BAD_VALUE, 'coordinate = '//trim(decimal(d + 1))//' is outside 1 to '// &
                       trim(decimal(last)), stat, errmsg)
  end function has_coordinate
